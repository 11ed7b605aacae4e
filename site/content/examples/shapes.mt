defrecord Circle(radius); end
defrecord Box(width, height = width); end

# The first clause that matches is the one that runs.
def describe(Circle{radius: 0..1}); "a dot"; end
def describe(Circle{radius}); "a circle, <(radius * 2)> across"; end
def describe(Box{width, height: <width>}); "a square"; end
def describe(box : Box); "a plain <(box)>"; end

shapes = [%Circle{0.5}, %Circle{2}, %Box{3}, %Box{3, 4}]
shapes.each { |shape| puts(describe(shape)) }
