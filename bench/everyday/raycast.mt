# A picture of spheres with shadows, traced with small vector and ray objects.
deftype Rng
  def initialize(@state); end

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list); list[below(list.size)]; end
end

defrecord Vec(x, y, z)
  def +(other); %Vec{x + other.x, y + other.y, z + other.z}; end
  def -(other); %Vec{x - other.x, y - other.y, z - other.z}; end
  def *(factor); %Vec{x * factor, y * factor, z * factor}; end
  def dot(other); x * other.x + y * other.y + z * other.z; end
  def unit; self * (1.0 / Math.sqrt(dot(self))); end
end

defrecord Ray(origin, direction)
  def at(distance); origin + direction * distance; end
end

defrecord Hit(sphere, distance)
end

deftype Sphere
  def initialize(@center, @radius); end

  def normal(point); (point - @center).unit; end

  def intersect(ray)
    offset = ray.origin - @center
    b = offset.dot(ray.direction)
    discriminant = b * b - offset.dot(offset) + @radius * @radius
    return nil when discriminant < 0
    distance = -b - Math.sqrt(discriminant)
    %Hit{self, distance} when distance > 0.001
  end
end

LIGHT = %Vec{-1.0, 2.0, -1.5}.unit

def shade(spheres, ray)
  hit = spheres.filter_map { |sphere| sphere.intersect(ray) }.min_by(&:distance)
  return 0.0 unless hit
  point = ray.at(hit.distance)
  to_light = %Ray{point, LIGHT}
  return 0.1 when spheres.any? { |sphere| sphere.intersect(to_light) }
  0.1 + 0.9 * hit.sphere.normal(point).dot(LIGHT).clamp(0.0, 1.0)
end

rows = ENV["BENCH_N"].to_i
rng = %Rng{19}
spheres = (1..12).map do |_|
  %Sphere{%Vec{rng.below(80) / 10.0 - 4, rng.below(80) / 10.0 - 4, 8.0 + rng.below(6)}, 0.6 + rng.below(10) / 10.0}
end
eye = %Vec{0.0, 0.0, 0.0}
pixels = (0...rows).flat_map do |row|
  (0...320).map do |column|
    direction = %Vec{column / 320.0 - 0.5, 0.5 - row.to_f / rows, 1.0}.unit
    (shade(spheres, %Ray{eye, direction}) * 255).to_i
  end
end
puts("<(pixels.sum)> <(pixels.count(0))>")
