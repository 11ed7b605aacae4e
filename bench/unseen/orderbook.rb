# An exchange's order book that matches buyers with sellers and settles their accounts.
class Dice
  def initialize(seed) = @seed = seed

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options) = options[roll(options.size)]
end

class Account
  def initialize = @cash = @shares = 0
  def worth(price) = @cash + @shares * price

  def settle(shares, price)
    @shares += shares
    @cash -= shares * price
  end
end

class Order
  attr_reader :account, :price, :quantity

  def initialize(account, price, quantity)
    @account, @price, @quantity = account, price, quantity
  end

  def fill(amount) = @quantity -= amount
  def done? = @quantity == 0
end

class Buy < Order
  def ahead_of?(other) = @price > other.price
end

class Sell < Order
  def ahead_of?(other) = @price < other.price
end

Trade = Struct.new(:price, :quantity) do
  def value = price * quantity
end

class Book
  DEPTH = 40
  attr_reader :trades

  def initialize
    @bids, @asks, @trades = [], [], []
  end

  def place(order) = enqueue(order.is_a?(Buy) ? @bids : @asks, order)

  def cross
    while !@bids.empty? && !@asks.empty? && @bids.first.price >= @asks.first.price
      bid = @bids.first
      ask = @asks.first
      trade = Trade.new((bid.price + ask.price) / 2, [bid.quantity, ask.quantity].min)
      bid.account.settle(trade.quantity, trade.price)
      ask.account.settle(-trade.quantity, trade.price)
      [bid, ask].each { |order| order.fill(trade.quantity) }
      @bids.shift if bid.done?
      @asks.shift if ask.done?
      @trades << trade
    end
  end

  private def enqueue(queue, order)
    queue.insert(queue.index { |other| order.ahead_of?(other) } || queue.size, order)
    queue.pop if queue.size > DEPTH
  end
end

n = ENV["BENCH_N"].to_i
dice = Dice.new(71)
accounts = Array.new(50) { Account.new }
book = Book.new
n.times do
  side = dice.choose([Buy, Sell])
  book.place(side.new(dice.choose(accounts), 980 + dice.roll(41), 1 + dice.roll(100)))
  book.cross
end
closing = book.trades.last.price
puts "#{book.trades.size} #{book.trades.sum(&:value)} #{accounts.map { |account| account.worth(closing) }.max}"
