# Hotel bookings priced night by night, with seasons, holidays, discounts and tax.
require "bigdecimal"
require "date"

class Dice
  def initialize(seed) = @seed = seed

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options) = options[roll(options.size)]
end

RATES = {"single" => BigDecimal("79.90"), "double" => BigDecimal("119.50"), "suite" => BigDecimal("244.95")}
CITY_TAX = BigDecimal("2.35")
HOLIDAYS = (2023..2025).flat_map { |year| [Date.new(year, 1, 1), Date.new(year, 5, 1), Date.new(year, 12, 25)] }.to_set

def nightly_rate(room, night)
  rate = RATES[room]
  rate = (rate * 125 / 100).round(2) if night.month.between?(6, 8)
  rate += 15 if night.friday? || night.saturday?
  rate *= 2 if HOLIDAYS.include?(night)
  rate
end

def bill(room, booked, arrival, departure)
  subtotal = (arrival...departure).sum { |night| nightly_rate(room, night) }
  subtotal -= (subtotal * 12 / 100).round(2) if arrival - booked >= 60
  subtotal + (subtotal * 7 / 100).round(2) + CITY_TAX * (departure - arrival).to_i
end

n = ENV["BENCH_N"].to_i
dice = Dice.new(12)
rows = (1..n).map do
  booked = Date.new(2023, 1, 1) + dice.roll(730)
  arrival = booked + dice.roll(120)
  [dice.choose(RATES.keys), booked.to_s, arrival.to_s, (arrival + 1 + dice.roll(7)).to_s]
end

quarters = Hash.new(BigDecimal("0"))
dearest = BigDecimal("0")
rows.each do |room, *dates|
  booked, arrival, departure = dates.map { |text| Date.iso8601(text) }
  amount = bill(room, booked, arrival, departure)
  quarters["#{departure.year}-Q#{(departure.month + 2) / 3}"] += amount
  dearest = amount if amount > dearest
end
puts format("%.2f %.2f %.2f", quarters.values.sum, quarters["2024-Q3"], dearest)
