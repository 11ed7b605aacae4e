module Account; end

class Plain
  include Account
  attr_reader :balance
  def initialize; @balance = 0; end
  def deposit(amount); @balance = (@balance + amount) % 100003; end
end

class Bonus < Plain
  def deposit(amount); super(amount + amount / 10); end
end

class Capped < Bonus
  LIMIT = 400
  def deposit(amount); super(amount.clamp(0, LIMIT)); end
end

class Bank
  include Enumerable
  def initialize; @accounts = []; end
  def each(&block); @accounts.each(&block); end

  def open(account)
    raise TypeError unless account.is_a?(Account)
    @accounts.push(account)
  end
end

def pay(account, amount)
  raise TypeError unless account.is_a?(Account)
  account.deposit(amount)
end

bank = Bank.new
10.times { [Plain.new, Bonus.new, Capped.new].each { |account| bank.open(account) } }
total = 0
1.upto(ENV["BENCH_N"].to_i) do |day|
  bank.each_with_index { |account, index| pay(account, (day * 7 + index) % 500) }
  total = (total + bank.map { |account| account.balance }.sum + bank.count { |account| account.balance.even? }) % 1000003
end
puts(total)
