# A ray tracer: operators on small objects, and Floats that are often whole.
deftype Vector
  def initialize(@x, @y, @z); end
  def x; @x; end
  def y; @y; end
  def z; @z; end
  def +(other); %Vector{@x + other.x, @y + other.y, @z + other.z}; end
  def -(other); %Vector{@x - other.x, @y - other.y, @z - other.z}; end
  def *(factor); %Vector{@x * factor, @y * factor, @z * factor}; end
  def dot(other); @x * other.x + @y * other.y + @z * other.z; end
  def unit; self * (1.0 / Math.sqrt(dot(self))); end
end

deftype Sphere
  def initialize(@centre, @radius, @shine); end
  def shine; @shine; end
  def normal(point); (point - @centre).unit; end

  def distance(origin, direction)
    offset = @centre - origin
    along = offset.dot(direction)
    square = along * along - offset.dot(offset) + @radius * @radius
    return nil when square < 0.0
    near = along - Math.sqrt(square)
    near when near > 0.001
  end
end

SCENE = [
  %Sphere{%Vector{0.0, -1001.0, 5.0}, 1000.0, 0.25},
  %Sphere{%Vector{0.0, 0.0, 5.0}, 1.0, 0.5},
  %Sphere{%Vector{2.0, 0.5, 6.0}, 1.5, 0.75},
  %Sphere{%Vector{-2.0, 0.0, 4.0}, 1.0, 0.0},
]
LIGHT = %Vector{-1.0, 2.0, -1.0}.unit

def trace(origin, direction, depth)
  nearest = nil
  best = 1000000.0
  SCENE.each do |sphere|
    distance = sphere.distance(origin, direction)
    when distance && distance < best
      best = distance
      nearest = sphere
    end
  end
  return 0.2 unless nearest
  point = origin + direction * best
  normal = nearest.normal(point)
  light = normal.dot(LIGHT)
  light = 0.0 when light < 0.0 || SCENE.any? { |sphere| sphere.distance(point, LIGHT) }
  return light when depth == 0 || nearest.shine == 0.0
  bounce = direction - normal * (2.0 * direction.dot(normal))
  light * (1.0 - nearest.shine) + trace(point, bounce, depth - 1) * nearest.shine
end

size = ENV["BENCH_N"].to_i
eye = %Vector{0.0, 0.0, 0.0}
total = 0
size.times do |row|
  size.times do |column|
    direction = %Vector{column * 2.0 / size - 1.0, 1.0 - row * 2.0 / size, 1.0}.unit
    total += (trace(eye, direction, 3) * 255.0).to_i
  end
end
puts(total)
