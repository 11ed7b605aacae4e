# Prints the calendar of this month, or of the one in MONTH. Runs on Myst 0.6.2.
#
#     MONTH=2024-02 myst calendar.mt

WIDTH = 20

# Clauses are tried in order, and each picks its arguments by value or by type.
def cell(nil); "  "; end
def cell(day : Integer); cell(day.to_s); end
def cell(text : String); " " * (2 - text.size) + text; end

def weeks([]); []; end
def weeks([mo, tu, we, th, fr, sa, su, *later]); [[mo, tu, we, th, fr, sa, su], *weeks(later)]; end
def weeks(last_days); [last_days]; end

def first_day(nil)
  now = Time.now
  %Time{now.year, now.month, 1}
end

def first_day(text)
  [year, month] =: text.split("-").map { |digits| digits.to_i(10) }
  %Time{year, month, 1}
rescue
  STDERR.puts("MONTH must look like 2024-02, but is `<(text)>`.")
  exit(1)
end

start = first_day(ENV["MONTH"])
days = %Range{1, Time.Util.days_in_month(start.year, start.month)}.to_list
(start.to_s("%u").to_i - 1).times { days.unshift(nil) }

title = start.to_s("%B %Y")
STDOUT.puts(" " * ((WIDTH - title.size) / 2) + title, "Mo Tu We Th Fr Sa Su")
weeks(days).each { |week| STDOUT.puts(week.map(&cell).join(" ")) }
