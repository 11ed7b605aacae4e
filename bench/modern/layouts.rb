class Parcel
  attr_reader :weight, :zone, :express
  def initialize(weight, zone = :local, express = false)
    @weight, @zone, @express = weight, zone, express
  end
end

def surcharge(weight, step = 5, rate = step * 2)
  return 0 if weight < step
  weight / step * rate
end

# Plain readers, since `case … in` with `deconstruct_keys` is several times slower.
def quote(parcel)
  raise TypeError unless parcel.is_a?(Parcel)
  if parcel.express == true then [20 + surcharge(parcel.weight, 2), 1]
  elsif parcel.zone == :local then [5 + surcharge(parcel.weight), 2]
  else [12 + surcharge(parcel.weight, 3, 7), 6]
  end
end

total = 0
ENV["BENCH_N"].to_i.times do |n|
  parcel = case n % 3
    when 0 then Parcel.new(n % 31)
    when 1 then Parcel.new(n % 17, :abroad)
    else Parcel.new(n % 11, :abroad, true)
  end
  price, days = quote(parcel)
  total = (total + price * days) % 1000003
end
puts(total)
