# Repayment schedules for loans, with interest by the day and due dates moved off weekends.
require "bigdecimal"
require "date"

class Rng
  def initialize(seed) = @state = seed

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list) = list[below(list.size)]
end

Payment = Struct.new(:due, :interest, :principal)

def business_day(date)
  date += 1 while date.cwday > 5
  date
end

def schedule(amount, basis_points, start, months)
  balance = amount
  instalment = (amount / months).round(2)
  previous = start
  (1..months).map do |month|
    due = business_day(start >> month)
    interest = (balance * (basis_points * (due - previous).to_i) / 3_650_000).round(2)
    principal = month == months ? balance : instalment
    balance -= principal
    previous = due
    Payment.new(due, interest, principal)
  end
end

n = ENV["BENCH_N"].to_i
rng = Rng.new(41)
income = Hash.new(BigDecimal("0"))
large = 0
n.times do
  amount = BigDecimal(format("%d.%02d", 1000 + rng.below(40000), rng.below(100)))
  start = Date.new(2020, 1, 1) + rng.below(1500)
  schedule(amount, 250 + rng.below(700), start, rng.pick([12, 24, 36, 60])).each do |payment|
    income[payment.due.strftime("%Y-%m")] += payment.interest
    large += 1 if payment.interest + payment.principal > 1000
  end
end

best, _ = income.max_by { |_, amount| amount }
puts "#{format("%.2f", income.values.sum)} #{best} #{income.size} #{large}"
