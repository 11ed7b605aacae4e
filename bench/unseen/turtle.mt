# A turtle that follows a script of text commands and paints the cells it crosses.
deftype Dice
  def initialize(@seed); end

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options); options[roll(options.size)]; end
end

deftype Turtle
  STEPS = [[0, 1], [1, 0], [0, -1], [-1, 0]]

  def initialize
    @x = @y = @heading = 0
    @colour = 1
    @drawing = true
    @saved = []
    @canvas = List.filled(64) { |_| List.filled(64, 0) }
  end

  def ink; @canvas.sum(&:sum); end

  def walk(distance, direction)
    [dx, dy] = STEPS[direction % 4]
    distance.times do |_|
      @x = (@x + dx) % 64
      @y = (@y + dy) % 64
      @canvas[@y][@x] = @colour when @drawing
    end
  end

  def perform(command, amount)
    when command == "forward"
      walk(amount, @heading)
    when command == "back"
      walk(amount, @heading + 2)
    when command == "left"
      @heading = (@heading - 1) % 4
    when command == "right"
      @heading = (@heading + 1) % 4
    when command == "penup"
      @drawing = false
    when command == "pendown"
      @drawing = true
    when command == "colour"
      @colour = amount
    when command == "setx"
      @x = (@x + amount * 9) % 64
    when command == "sety"
      @y = (@y + amount * 9) % 64
    when command == "save"
      @saved.push([@x, @y, @heading])
    when command == "restore"
      [@x, @y, @heading] = @saved.pop || [0, 0, 0]
    when command == "dot"
      @canvas[@y][@x] += amount
    when command == "erase"
      @canvas[@y][@x] = 0
    else
      raise "unknown command <(command)>"
    end
  end
end

COMMANDS = "forward forward back left right penup pendown colour setx sety save restore dot erase".words

n = ENV["BENCH_N"].to_i
dice = %Dice{6}
script = (1..5000).map { |_| "<(dice.choose(COMMANDS))> <(1 + dice.roll(6))>" }.join("\n")
program = script.lines.map(&:words).map { |[command, amount]| [command, amount.to_i] }
turtle = %Turtle{}
total = (1..n).sum do |round|
  turtle.perform("setx", round)
  program.each { |[command, amount]| turtle.perform(command, amount) }
  turtle.ink
end
puts(total)
