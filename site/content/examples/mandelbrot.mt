# Draws the Mandelbrot set. Change the ranges at the end to look closer.

SHADES = " .:-=+*#%"
LIMIT = 200

# Counts the steps until the point escapes, or gives nil if it stays.
def escape_time(cx, cy)
  [x, y, steps] = [0.0, 0.0, 0]
  while x * x + y * y < 4.0
    return nil when steps == LIMIT
    [x, y, steps] = [x * x - y * y + cx, 2.0 * x * y + cy, steps + 1]
  end
  steps
end

def shade(nil); "@"; end
def shade(steps); SHADES[[steps / 2, SHADES.size - 1].min]; end

(-11..11).each do |row|
  puts((-40..12).map { |column| shade(escape_time(column / 20.0, row / 10.0)) }.join)
end
