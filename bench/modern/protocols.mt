# Objects behind a protocol, with `super` and a type that is Enumerable.
protocol Account
  def deposit(amount)
  def balance()
end

deftype Plain
  implements Account
  def initialize; @balance = 0; end
  def balance; @balance; end
  def deposit(amount); @balance = (@balance + amount) % 100003; end
end

deftype Bonus : Plain
  def deposit(amount); super(amount + amount / 10); end
end

deftype Capped : Bonus
  LIMIT = 400
  def deposit(amount); super(amount.clamp(0, LIMIT)); end
end

deftype Bank
  include Enumerable
  def initialize; @accounts = []; end
  def each(&block); @accounts.each(&block); end

  def open(account : Account)
    @accounts.push(account)
  end
end

def pay(account : Account, amount); account.deposit(amount); end

bank = %Bank{}
10.times { [%Plain{}, %Bonus{}, %Capped{}].each { |account| bank.open(account) } }
total = 0
1.upto(ENV["BENCH_N"].to_i) do |day|
  bank.each_with_index { |account, index| pay(account, (day * 7 + index) % 500) }
  total = (total + bank.map { |account| account.balance }.sum + bank.count { |account| account.balance.even? }) % 1000003
end
puts(total)
