# An exchange's order book that matches buyers with sellers and settles their accounts.
deftype Dice
  def initialize(@seed); end

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options); options[roll(options.size)]; end
end

deftype Account
  def initialize; @cash = 0; @shares = 0; end
  def worth(price); @cash + @shares * price; end

  def settle(shares, price)
    @shares += shares
    @cash -= shares * price
  end
end

deftype Order
  def initialize(@account, @price, @quantity); end
  def account; @account; end
  def price; @price; end
  def quantity; @quantity; end
  def fill(amount); @quantity -= amount; end
  def done?; @quantity == 0; end
end

deftype Buy : Order
  def ahead_of?(other); @price > other.price; end
end

deftype Sell : Order
  def ahead_of?(other); @price < other.price; end
end

defrecord Trade(price, quantity)
  def value; price * quantity; end
end

deftype Book
  DEPTH = 40

  def initialize; @bids = []; @asks = []; @trades = []; end
  def trades; @trades; end

  def place(order : Buy); enqueue(@bids, order); end
  def place(order : Sell); enqueue(@asks, order); end

  def cross
    while !@bids.empty? && !@asks.empty? && @bids.first.price >= @asks.first.price
      bid = @bids.first
      ask = @asks.first
      trade = %Trade{(bid.price + ask.price) / 2, [bid.quantity, ask.quantity].min}
      bid.account.settle(trade.quantity, trade.price)
      ask.account.settle(-trade.quantity, trade.price)
      [bid, ask].each { |order| order.fill(trade.quantity) }
      @bids.shift when bid.done?
      @asks.shift when ask.done?
      @trades.push(trade)
    end
  end

  private def enqueue(queue, order)
    queue.insert(queue.index { |other| order.ahead_of?(other) } || queue.size, order)
    queue.pop when queue.size > DEPTH
  end
end

n = ENV["BENCH_N"].to_i
dice = %Dice{71}
accounts = (1..50).map { |_| %Account{} }
book = %Book{}
n.times do |_|
  side = dice.choose([Buy, Sell])
  book.place(%<side>{dice.choose(accounts), 980 + dice.roll(41), 1 + dice.roll(100)})
  book.cross
end
closing = book.trades.last.price
puts("<(book.trades.size)> <(book.trades.sum(&:value))> <(accounts.map { |account| account.worth(closing) }.max)>")
