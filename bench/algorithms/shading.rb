# The same Newton iteration as in the Myst twin.
def root(square)
  guess = (square + 1.0) / 2.0
  guess = (guess + square / guess) / 2.0 while guess * guess - square > guess * 0.000000001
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
  def unit = self * (1.0 / root(dot(self)))
end

class Sphere
  attr_reader :colour, :shine

  def initialize(centre, radius, colour, shine)
    @centre = centre
    @radius = radius
    @colour = colour
    @shine = shine
  end

  def normal_at(point) = (point - @centre).unit

  def distance_along(origin, direction)
    offset = @centre - origin
    middle = offset.dot(direction)
    spread = middle * middle - offset.dot(offset) + @radius * @radius
    middle - root(spread) if middle > 0.0 && spread > 0.0
  end
end

class Scene
  SKY = Vector.new(0.4, 0.6, 0.9)

  def initialize(spheres, lamps)
    @spheres = spheres
    @lamps = lamps
  end

  def nearest(origin, direction)
    closest = nil
    best = 1000.0
    @spheres.each do |sphere|
      distance = sphere.distance_along(origin, direction)
      if distance && distance < best
        closest = sphere
        best = distance
      end
    end
    closest && [closest, best]
  end

  def brightness(point, normal)
    @lamps.reduce(0.1) do |light, lamp|
      towards = (lamp - point).unit
      facing = normal.dot(towards)
      if facing > 0.0 && @spheres.none? { |blocker| blocker.distance_along(point, towards) }
        light + facing * 0.45
      else
        light
      end
    end
  end

  def trace(origin, direction, bounces)
    hit = nearest(origin, direction)
    return SKY * (0.7 + 0.3 * direction.y) unless hit
    sphere, distance = hit
    point = origin + direction * distance
    normal = sphere.normal_at(point)
    matte = sphere.colour * brightness(point, normal)
    if bounces > 0 && sphere.shine > 0.0
      mirrored = direction - normal * (2.0 * direction.dot(normal))
      matte * (1.0 - sphere.shine) + trace(point, mirrored, bounces - 1) * sphere.shine
    else
      matte
    end
  end
end

scene = Scene.new([
  Sphere.new(Vector.new(0.0, -101.0, 5.0), 100.0, Vector.new(0.8, 0.8, 0.7), 0.2),
  Sphere.new(Vector.new(0.0, 0.2, 5.0), 1.2, Vector.new(0.9, 0.2, 0.2), 0.5),
  Sphere.new(Vector.new(-2.0, -0.2, 4.2), 0.8, Vector.new(0.2, 0.9, 0.3), 0.3),
  Sphere.new(Vector.new(1.8, -0.3, 3.9), 0.7, Vector.new(0.2, 0.3, 0.9), 0.7),
  Sphere.new(Vector.new(-0.5, -0.7, 2.9), 0.3, Vector.new(0.9, 0.8, 0.1), 0.0),
  Sphere.new(Vector.new(2.5, 1.5, 8.0), 2.0, Vector.new(0.9, 0.9, 0.9), 0.8)
], [Vector.new(-6.0, 8.0, -2.0), Vector.new(7.0, 5.0, 1.0)])

side = ENV["BENCH_N"].to_i
eye = Vector.new(0.0, 0.3, 0.0)
checksum = 0
side.times do |row|
  side.times do |column|
    ray = Vector.new((column + 0.5) / side - 0.5, 0.5 - (row + 0.5) / side, 0.8).unit
    pixel = scene.trace(eye, ray, 3) * 255.0
    checksum = (checksum * 31 + pixel.x.to_i * 65536 + pixel.y.to_i * 256 + pixel.z.to_i) % 1000000007
  end
end
puts checksum
