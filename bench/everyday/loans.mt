# Repayment schedules for loans, with interest by the day and due dates moved off weekends.
deftype Rng
  def initialize(@state); end

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list); list[below(list.size)]; end
end

deftype Money : Decimal
  defstatic rounding; :half_up; end
end

defrecord Payment(due, interest, principal)
end

def business_day(date)
  while date.weekday > 5
    date += 1
  end
  date
end

def schedule(amount, basis_points, start, months)
  balance = amount
  instalment = amount / months
  previous = start
  (1..months).map do |month|
    due = business_day(start.add_months(month))
    interest = balance * (basis_points * (due - previous)) / 3_650_000
    principal = when month == months
      balance
    else
      instalment
    end
    balance -= principal
    previous = due
    %Payment{due, interest, principal}
  end
end

n = ENV["BENCH_N"].to_i
rng = %Rng{41}
income = {}
large = 0
n.times do |_|
  amount = %Money{format("%d.%02d", 1000 + rng.below(40000), rng.below(100))}
  start = D2020-01-01 + rng.below(1500)
  schedule(amount, 250 + rng.below(700), start, rng.pick([12, 24, 36, 60])).each do |payment|
    month = payment.due.to_s("%Y-%m")
    income[month] = income.fetch(month, 0 Money) + payment.interest
    large += 1 when payment.interest + payment.principal > 1000
  end
end

[best, _] = income.max_by { |_, amount| amount }
puts("<(income.values.sum)> <(best)> <(income.size)> <(large)>")
