def sqrt(square)
  guess = (square + 1.0) / 2.0
  guess = (guess + square / guess) / 2.0 while guess * guess - square > square * 0.000000001 + 0.000000000001
  guess
end

class Vector
  attr_reader :x, :y, :z

  def initialize(x, y, z)
    @x = x
    @y = y
    @z = z
  end

  def +(other) = Vector.new(@x + other.x, @y + other.y, @z + other.z)
  def -(other) = Vector.new(@x - other.x, @y - other.y, @z - other.z)
  def *(factor) = Vector.new(@x * factor, @y * factor, @z * factor)
  def dot(other) = @x * other.x + @y * other.y + @z * other.z
  def unit = self * (1.0 / sqrt(dot(self)))
end

class Sphere
  attr_reader :shine

  def initialize(center, radius, color, shine)
    @center, @radius, @color, @shine = center, radius, color, shine
  end

  def color_at(point) = @color
  def normal_at(point) = (point - @center) * (1.0 / @radius)

  def intersect(origin, direction)
    offset = @center - origin
    along = offset.dot(direction)
    discriminant = along * along - offset.dot(offset) + @radius * @radius
    along - sqrt(discriminant) if discriminant > 0.0
  end
end

class Floor
  def initialize(light, dark)
    @light, @dark = light, dark
  end

  def shine = 0.25
  def normal_at(point) = UP

  def color_at(point)
    ((point.x + 1000.0).to_i + (point.z + 1000.0).to_i) % 2 == 0 ? @light : @dark
  end

  def intersect(origin, direction)
    -origin.y / direction.y if direction.y < -0.001
  end
end

UP = Vector.new(0.0, 1.0, 0.0)
SKY = Vector.new(0.4, 0.6, 0.9)
EYE = Vector.new(0.0, 1.6, -5.0)
LAMPS = [Vector.new(-6.0, 8.0, -4.0), Vector.new(5.0, 6.0, -3.0)]
SHAPES = [
  Floor.new(Vector.new(0.9, 0.9, 0.9), Vector.new(0.2, 0.2, 0.3)),
  Sphere.new(Vector.new(0.0, 1.2, 1.0), 1.2, Vector.new(0.9, 0.2, 0.2), 0.5),
  Sphere.new(Vector.new(-2.0, 0.8, 0.0), 0.8, Vector.new(0.2, 0.8, 0.3), 0.3),
  Sphere.new(Vector.new(1.9, 0.7, -0.5), 0.7, Vector.new(0.2, 0.3, 0.9), 0.6),
  Sphere.new(Vector.new(-0.4, 0.4, -1.6), 0.4, Vector.new(0.9, 0.8, 0.2), 0.0)
]

def nearest_hit(origin, direction)
  hit = nil
  nearest = 1000.0
  SHAPES.each do |shape|
    distance = shape.intersect(origin, direction)
    if distance && distance > 0.0001 && distance < nearest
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
    facing > 0.0 && !nearest_hit(point, toward) ? sum + facing * 0.55 : sum
  end
end

def trace(origin, direction, bounces)
  hit = nearest_hit(origin, direction) or return SKY
  shape, point = hit
  normal = shape.normal_at(point)
  color = shape.color_at(point) * brightness(point, normal)
  if bounces > 0 && shape.shine > 0.0
    mirrored = direction - normal * (2.0 * direction.dot(normal))
    color = color * (1.0 - shape.shine) + trace(point, mirrored, bounces - 1) * shape.shine
  end
  color
end

side = ENV["BENCH_N"].to_i
total = 0
side.times do |row|
  side.times do |column|
    pixel = trace(EYE, Vector.new((column + 0.5) / side - 0.5, 0.35 - (row + 0.5) / side, 0.9).unit, 3)
    total = (total * 31 + (pixel.x * 255.0).to_i + (pixel.y * 255.0).to_i * 3 + (pixel.z * 255.0).to_i * 7) % 1000003
  end
end
puts total
