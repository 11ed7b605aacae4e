# Short-lived Float vectors with overloaded operators, in rays that cast shadows and reflect.
# Myst 0.6.2 has no square root, so both twins use the same Newton iteration.
def sqrt(square)
  guess = (square + 1.0) / 2.0
  while guess * guess - square > square * 0.000000001 + 0.000000000001
    guess = (guess + square / guess) / 2.0
  end
  guess
end

deftype Vector
  def initialize(@x, @y, @z); end

  def x; @x; end
  def y; @y; end
  def z; @z; end

  def +(other); %Vector{@x + other.x, @y + other.y, @z + other.z}; end
  def -(other); %Vector{@x - other.x, @y - other.y, @z - other.z}; end
  def *(factor); %Vector{@x * factor, @y * factor, @z * factor}; end
  def dot(other); @x * other.x + @y * other.y + @z * other.z; end
  def unit; self * (1.0 / sqrt(dot(self))); end
end

deftype Sphere
  def initialize(@center, @radius, @color, @shine); end

  def shine; @shine; end
  def color_at(point); @color; end
  def normal_at(point); (point - @center) * (1.0 / @radius); end

  def intersect(origin, direction)
    offset = @center - origin
    along = offset.dot(direction)
    discriminant = along * along - offset.dot(offset) + @radius * @radius
    when discriminant > 0.0
      along - sqrt(discriminant)
    end
  end
end

deftype Floor
  def initialize(@light, @dark); end

  def shine; 0.25; end
  def normal_at(point); UP; end

  def color_at(point)
    when ((point.x + 1000.0).to_i + (point.z + 1000.0).to_i) % 2 == 0
      @light
    else
      @dark
    end
  end

  def intersect(origin, direction)
    when direction.y < -0.001
      -origin.y / direction.y
    end
  end
end

UP = %Vector{0.0, 1.0, 0.0}
SKY = %Vector{0.4, 0.6, 0.9}
EYE = %Vector{0.0, 1.6, -5.0}
LAMPS = [%Vector{-6.0, 8.0, -4.0}, %Vector{5.0, 6.0, -3.0}]
SHAPES = [
  %Floor{%Vector{0.9, 0.9, 0.9}, %Vector{0.2, 0.2, 0.3}},
  %Sphere{%Vector{0.0, 1.2, 1.0}, 1.2, %Vector{0.9, 0.2, 0.2}, 0.5},
  %Sphere{%Vector{-2.0, 0.8, 0.0}, 0.8, %Vector{0.2, 0.8, 0.3}, 0.3},
  %Sphere{%Vector{1.9, 0.7, -0.5}, 0.7, %Vector{0.2, 0.3, 0.9}, 0.6},
  %Sphere{%Vector{-0.4, 0.4, -1.6}, 0.4, %Vector{0.9, 0.8, 0.2}, 0.0}
]

def nearest_hit(origin, direction)
  hit = nil
  nearest = 1000.0
  SHAPES.each do |shape|
    distance = shape.intersect(origin, direction)
    when distance && distance > 0.0001 && distance < nearest
      nearest = distance
      hit = shape
    end
  end
  hit && [hit, origin + direction * nearest]
end

def brightness(point, normal)
  LAMPS.reduce(0.1) do |sum, lamp|
    toward = (lamp - point).unit
    facing = normal.dot(toward)
    when facing > 0.0 && !nearest_hit(point, toward)
      sum + facing * 0.55
    else
      sum
    end
  end
end

def trace(origin, direction, bounces)
  hit = nearest_hit(origin, direction) || return SKY
  [shape, point] =: hit
  normal = shape.normal_at(point)
  color = shape.color_at(point) * brightness(point, normal)
  when bounces > 0 && shape.shine > 0.0
    mirrored = direction - normal * (2.0 * direction.dot(normal))
    color = color * (1.0 - shape.shine) + trace(point, mirrored, bounces - 1) * shape.shine
  end
  color
end

side = ENV["BENCH_N"].to_i
total = 0
%Range{0, side - 1}.each do |row|
  %Range{0, side - 1}.each do |column|
    pixel = trace(EYE, %Vector{(column + 0.5) / side - 0.5, 0.35 - (row + 0.5) / side, 0.9}.unit, 3)
    total = (total * 31 + (pixel.x * 255.0).to_i + (pixel.y * 255.0).to_i * 3 + (pixel.z * 255.0).to_i * 7) % 1000003
  end
end
STDOUT.puts(total)
