# Exam results joined to students and courses: weighted averages, rankings and an honours list.
class Dice
  def initialize(seed) = @seed = seed

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options) = options[roll(options.size)]
end

SCHOOLS = %w[Arts Law Medicine Science Engineering]
BANDS = [[85, "A"], [70, "B"], [55, "C"], [40, "D"], [0, "F"]]

def letter(score)
  BANDS.find { |floor, _| score >= floor }.last
end

n = ENV["BENCH_N"].to_i
dice = Dice.new(2718)
courses = (1..120).to_h { |i| ["C#{100 + i}", {credits: 2 + dice.roll(5), core: dice.roll(3) == 0}] }
codes = courses.keys
students = (1..n).map { |id| {id: id, school: dice.choose(SCHOOLS), year: 1 + dice.roll(4), talent: dice.roll(35)} }
results = students.flat_map do |student|
  (0..5 + dice.roll(8)).map { {student: student[:id], course: dice.choose(codes), score: 25 + student[:talent] + dice.roll(42)} }
end

by_student = results.group_by { |result| result[:student] }
transcripts = students.map do |student|
  # Of several attempts at a course, the best counts.
  best = by_student[student[:id]]
    .group_by { |result| result[:course] }
    .transform_values { |attempts| attempts.map { |attempt| attempt[:score] }.max }
  credits = best.sum { |code, _| courses[code][:credits] }
  points = best.sum { |code, score| courses[code][:credits] * score }
  failed = best.any? { |code, score| courses[code][:core] && score < 40 }
  student.merge(average: points.to_f / credits, credits: credits, failed: failed)
end

honours = transcripts
  .reject { |transcript| transcript[:failed] }
  .group_by { |transcript| [transcript[:school], transcript[:year]] }
  .values
  .flat_map { |cohort| cohort.sort_by { |t| [-t[:average], t[:id]] }.take(cohort.size / 10) }
spread = results.map { |result| letter(result[:score]) }.tally

puts "#{honours.size} #{honours.sum { |t| t[:id] }} #{spread.keys.sort.map { |band| "#{band}#{spread[band]}" }.join(" ")}"
