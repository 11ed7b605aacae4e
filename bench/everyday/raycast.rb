# A picture of spheres with shadows, traced with small vector and ray objects.
class Rng
  def initialize(seed) = @state = seed

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list) = list[below(list.size)]
end

Vec = Struct.new(:x, :y, :z) do
  def +(other) = Vec.new(x + other.x, y + other.y, z + other.z)
  def -(other) = Vec.new(x - other.x, y - other.y, z - other.z)
  def *(factor) = Vec.new(x * factor, y * factor, z * factor)
  def dot(other) = x * other.x + y * other.y + z * other.z
  def unit = self * (1.0 / Math.sqrt(dot(self)))
end

Ray = Struct.new(:origin, :direction) do
  def at(distance) = origin + direction * distance
end

Hit = Struct.new(:sphere, :distance)

class Sphere
  def initialize(center, radius)
    @center, @radius = center, radius
  end

  def normal(point) = (point - @center).unit

  def intersect(ray)
    offset = ray.origin - @center
    b = offset.dot(ray.direction)
    discriminant = b * b - offset.dot(offset) + @radius * @radius
    return nil if discriminant < 0
    distance = -b - Math.sqrt(discriminant)
    Hit.new(self, distance) if distance > 0.001
  end
end

LIGHT = Vec.new(-1.0, 2.0, -1.5).unit

def shade(spheres, ray)
  hit = spheres.filter_map { |sphere| sphere.intersect(ray) }.min_by(&:distance)
  return 0.0 unless hit
  point = ray.at(hit.distance)
  to_light = Ray.new(point, LIGHT)
  return 0.1 if spheres.any? { |sphere| sphere.intersect(to_light) }
  0.1 + 0.9 * hit.sphere.normal(point).dot(LIGHT).clamp(0.0, 1.0)
end

rows = ENV["BENCH_N"].to_i
rng = Rng.new(19)
spheres = (1..12).map do
  Sphere.new(Vec.new(rng.below(80) / 10.0 - 4, rng.below(80) / 10.0 - 4, 8.0 + rng.below(6)), 0.6 + rng.below(10) / 10.0)
end
eye = Vec.new(0.0, 0.0, 0.0)
pixels = (0...rows).flat_map do |row|
  (0...320).map do |column|
    direction = Vec.new(column / 320.0 - 0.5, 0.5 - row.to_f / rows, 1.0).unit
    (shade(spheres, Ray.new(eye, direction)) * 255).to_i
  end
end
puts "#{pixels.sum} #{pixels.count(0)}"
