# Write any Myst here. Your work stays in this browser.

def greet(name : String); "Hello, <(name)>!"; end
def greet([]); "Hello, nobody."; end
def greet([*names]); greet(names.join(" and ")); end

puts(greet("world"))
puts(greet(["Ada", "Grace"]))

squares = (1..10).map { |n| n * n }
puts("The even squares are <(squares.select(&:even?))>.")
