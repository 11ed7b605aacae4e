# A shop's click stream cut into visits, with a funnel, the commonest paths and a median.
class Rng
  def initialize(seed) = @state = seed

  def below(limit)
    @state = @state * 48271 % 2147483647
    @state % limit
  end

  def pick(list) = list[below(list.size)]
end

PAGES = %i[home home search search product product product cart checkout]
FUNNEL = %i[product cart checkout]
TIMEOUT = 1800

def funnel_depth(visit)
  visit.reduce(0) do |depth, click|
    click[:page] == FUNNEL[depth] ? depth + 1 : depth
  end
end

def median(values)
  values.sort[values.size / 2]
end

n = ENV["BENCH_N"].to_i
rng = Rng.new(101)
clock = 0
clicks = (1..n).map do
  clock += 1 + rng.below(5)
  {user: "u#{clock / 600 + rng.below(300)}", at: clock, page: rng.pick(PAGES), device: rng.pick(%w[phone phone laptop tablet])}
end

visits = clicks.group_by { |click| click[:user] }.values.flat_map do |own|
  own.chunk_while { |a, b| b[:at] - a[:at] <= TIMEOUT }.to_a
end
bounces, engaged = visits.partition { |visit| visit.size == 1 }

depths = engaged.map { |visit| funnel_depth(visit) }.tally
moves = engaged.flat_map { |visit| visit.map { |click| click[:page] }.each_cons(2).to_a }.tally
top = moves.sort_by { |move, count| [-count, move.join(">")] }.first(2).map { |move, count| "#{move.join(">")}=#{count}" }
lengths = engaged
  .group_by { |visit| visit.first[:device] }
  .transform_values { |group| median(group.map { |visit| visit.last[:at] - visit.first[:at] }) }

puts [bounces.size, depths.fetch(3, 0), *top, lengths["phone"], lengths["laptop"]].join(" ")
