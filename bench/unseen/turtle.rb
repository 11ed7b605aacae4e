# A turtle that follows a script of text commands and paints the cells it crosses.
class Dice
  def initialize(seed) = @seed = seed

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options) = options[roll(options.size)]
end

class Turtle
  STEPS = [[0, 1], [1, 0], [0, -1], [-1, 0]]

  def initialize
    @x = @y = @heading = 0
    @colour = 1
    @drawing = true
    @saved = []
    @canvas = Array.new(64) { Array.new(64, 0) }
  end

  def ink = @canvas.sum(&:sum)

  def walk(distance, direction)
    dx, dy = STEPS[direction % 4]
    distance.times do
      @x = (@x + dx) % 64
      @y = (@y + dy) % 64
      @canvas[@y][@x] = @colour if @drawing
    end
  end

  def perform(command, amount)
    case command
    when "forward" then walk(amount, @heading)
    when "back" then walk(amount, @heading + 2)
    when "left" then @heading = (@heading - 1) % 4
    when "right" then @heading = (@heading + 1) % 4
    when "penup" then @drawing = false
    when "pendown" then @drawing = true
    when "colour" then @colour = amount
    when "setx" then @x = (@x + amount * 9) % 64
    when "sety" then @y = (@y + amount * 9) % 64
    when "save" then @saved.push([@x, @y, @heading])
    when "restore" then @x, @y, @heading = @saved.pop || [0, 0, 0]
    when "dot" then @canvas[@y][@x] += amount
    when "erase" then @canvas[@y][@x] = 0
    else raise "unknown command #{command}"
    end
  end
end

COMMANDS = %w[forward forward back left right penup pendown colour setx sety save restore dot erase]

n = ENV["BENCH_N"].to_i
dice = Dice.new(6)
script = (1..5000).map { "#{dice.choose(COMMANDS)} #{1 + dice.roll(6)}" }.join("\n")
program = script.lines.map(&:split).map { |command, amount| [command, amount.to_i] }
turtle = Turtle.new
total = (1..n).sum do |round|
  turtle.perform("setx", round)
  program.each { |command, amount| turtle.perform(command, amount) }
  turtle.ink
end
puts total
