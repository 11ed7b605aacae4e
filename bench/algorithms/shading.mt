# Short-lived Float vectors with operator methods: a ray tracer with shadows and reflections.
# Release 0.6.2 has no square root, so both twins use the same Newton iteration.
def root(square)
  guess = (square + 1.0) / 2.0
  while guess * guess - square > guess * 0.000000001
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
  def unit; self * (1.0 / root(dot(self))); end
end

deftype Sphere
  def initialize(@centre, @radius, @colour, @shine); end
  def colour; @colour; end
  def shine; @shine; end
  def normal_at(point); (point - @centre).unit; end

  def distance_along(origin, direction)
    offset = @centre - origin
    middle = offset.dot(direction)
    spread = middle * middle - offset.dot(offset) + @radius * @radius
    when middle > 0.0 && spread > 0.0
      middle - root(spread)
    end
  end
end

deftype Scene
  SKY = %Vector{0.4, 0.6, 0.9}

  def initialize(@spheres, @lamps); end

  def nearest(origin, direction)
    closest = nil
    best = 1000.0
    @spheres.each do |sphere|
      distance = sphere.distance_along(origin, direction)
      when distance && distance < best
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
      when facing > 0.0 && !@spheres.any? { |blocker| blocker.distance_along(point, towards) }
        light + facing * 0.45
      else
        light
      end
    end
  end

  def trace(origin, direction, bounces)
    hit = nearest(origin, direction)
    unless hit
      return SKY * (0.7 + 0.3 * direction.y)
    end
    [sphere, distance] =: hit
    point = origin + direction * distance
    normal = sphere.normal_at(point)
    matte = sphere.colour * brightness(point, normal)
    when bounces > 0 && sphere.shine > 0.0
      mirrored = direction - normal * (2.0 * direction.dot(normal))
      matte * (1.0 - sphere.shine) + trace(point, mirrored, bounces - 1) * sphere.shine
    else
      matte
    end
  end
end

scene = %Scene{[
  %Sphere{%Vector{0.0, -101.0, 5.0}, 100.0, %Vector{0.8, 0.8, 0.7}, 0.2},
  %Sphere{%Vector{0.0, 0.2, 5.0}, 1.2, %Vector{0.9, 0.2, 0.2}, 0.5},
  %Sphere{%Vector{-2.0, -0.2, 4.2}, 0.8, %Vector{0.2, 0.9, 0.3}, 0.3},
  %Sphere{%Vector{1.8, -0.3, 3.9}, 0.7, %Vector{0.2, 0.3, 0.9}, 0.7},
  %Sphere{%Vector{-0.5, -0.7, 2.9}, 0.3, %Vector{0.9, 0.8, 0.1}, 0.0},
  %Sphere{%Vector{2.5, 1.5, 8.0}, 2.0, %Vector{0.9, 0.9, 0.9}, 0.8}
], [%Vector{-6.0, 8.0, -2.0}, %Vector{7.0, 5.0, 1.0}]}

side = ENV["BENCH_N"].to_i
eye = %Vector{0.0, 0.3, 0.0}
checksum = 0
%Range{0, side - 1}.each do |row|
  %Range{0, side - 1}.each do |column|
    ray = %Vector{(column + 0.5) / side - 0.5, 0.5 - (row + 0.5) / side, 0.8}.unit
    pixel = scene.trace(eye, ray, 3) * 255.0
    checksum = (checksum * 31 + pixel.x.to_i * 65536 + pixel.y.to_i * 256 + pixel.z.to_i) % 1000000007
  end
end
STDOUT.puts(checksum)
