# Layout patterns, default arguments and hard matches.
deftype Parcel
  struct {weight: @weight, zone: @zone, express: @express}
  def initialize(@weight, @zone = :local, @express = false); end
end

def surcharge(weight, step = 5, rate = step * 2)
  return 0 when weight < step
  weight / step * rate
end

def quote(Parcel{express: true, weight: weight}); [20 + surcharge(weight, 2), 1]; end
def quote(Parcel{zone: :local, weight: weight}); [5 + surcharge(weight), 2]; end
def quote(Parcel{weight: weight}); [12 + surcharge(weight, 3, 7), 6]; end

total = 0
ENV["BENCH_N"].to_i.times do |n|
  parcel = match n % 3
    ->(0) { %Parcel{n % 31} }
    ->(1) { %Parcel{n % 17, :abroad} }
    ->(_) { %Parcel{n % 11, :abroad, true} }
  end
  [price, days] = quote(parcel)
  total = (total + price * days) % 1000003
end
puts(total)
