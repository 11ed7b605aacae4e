# Hotel bookings priced night by night, with seasons, holidays, discounts and tax.
deftype Dice
  def initialize(@seed); end

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options); options[roll(options.size)]; end
end

deftype Euros : Decimal
  defstatic rounding; :half_up; end
end

RATES = {"single": 79.90 Euros, "double": 119.50 Euros, "suite": 244.95 Euros}
CITY_TAX = 2.35 Euros
HOLIDAYS = (2023..2025).flat_map { |year| [%Date{year, 1, 1}, %Date{year, 5, 1}, %Date{year, 12, 25}] }.to_set

def nightly_rate(room, night)
  rate = RATES[room]
  rate = rate * 125 / 100 when night.month.between?(6, 8)
  rate += 15 when night.weekday == 5 || night.weekday == 6
  rate *= 2 when HOLIDAYS.includes?(night)
  rate
end

def bill(room, booked, arrival, departure)
  subtotal = (arrival...departure).sum { |night| nightly_rate(room, night) }
  subtotal -= subtotal * 12 / 100 when arrival - booked >= 60
  subtotal + subtotal * 7 / 100 + CITY_TAX * (departure - arrival)
end

n = ENV["BENCH_N"].to_i
dice = %Dice{12}
rows = (1..n).map do |_|
  booked = D2023-01-01 + dice.roll(730)
  arrival = booked + dice.roll(120)
  [dice.choose(RATES.keys), booked.to_s, arrival.to_s, (arrival + 1 + dice.roll(7)).to_s]
end

quarters = {}
dearest = 0 Euros
rows.each do |[room, *dates]|
  [booked, arrival, departure] = dates.map { |text| Date.parse(text) }
  amount = bill(room, booked, arrival, departure)
  quarter = "<(departure.year)>-Q<((departure.month + 2) / 3)>"
  quarters[quarter] = quarters.fetch(quarter, 0 Euros) + amount
  dearest = amount when amount > dearest
end
puts("<(quarters.values.sum)> <(quarters["2024-Q3"])> <(dearest)>")
