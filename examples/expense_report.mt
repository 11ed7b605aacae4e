# Turns a CSV of expenses into a JSON report, exact to the cent. Needs Myst 0.8.0.
# The CSV has the columns date, category and amount, in any order, between commas, semicolons or tabs.
#
#     myst expense_report.mt data/expenses.csv

deftype Money : Decimal
  defstatic rounding; :half_up; end
end

defrecord Expense(date : Date, category : String, amount : Money); end

deftype BadInput : Error; end

COLUMNS = ["date", "category", "amount"]

# Refuses what it would have to guess at or round, such as 1,234 or 1.234.
def money(/^(?<whole>[-+]?\d+)([.,](?<cents>\d\d?))?$/)
  %Money{"<(whole)>.<(cents || 0)>"}
end

def money(text)
  raise %ArgumentError{"Invalid amount: <(text.inspect)> (expected digits, as in -1234.50)"}
end

def read_expense(row, positions, width, number)
  unless row.size == width
    raise %ArgumentError{"It has <(row.size)> fields, but the header has <(width)>"}
  end
  [date, category, amount] = positions.map { |position| row[position].strip }
  %Expense{Date.parse(date), category, money(amount)}
rescue error : ArgumentError
  raise %BadInput{"record <(number)>: <(error)>"}
end

def read_expenses(text)
  first_line = text.scan(/^\s*.*/).first
  separator = [",", ";", "\t"].max_by { |candidate| first_line.count(candidate) }
  rows = CSV.parse(text, separator).reject { |row| row.join.strip.empty? }
  header = (rows.shift || []).map { |name| name.strip.downcase }
  positions = COLUMNS.map { |name|
    header.index(name) || raise %BadInput{"the first row names no `<(name)>` column"}
  }
  rows.each_with_index.map { |[row, index]|
    read_expense(row, positions, width: header.size, number: index + 1)
  }
end

def total(expenses)
  expenses.sum(0 Money, &:amount)
end

def totals_by(expenses, &key)
  expenses.group_by(&key).map_values(&total)
end

def report(expenses)
  {
    count: expenses.size,
    total: total(expenses),
    largest: expenses.max_by(&:amount),
    by_month: totals_by(expenses) { |Expense{date}| date.to_s("%Y-%m") }
      .sort_by { |month, _| month }
      .to_map,
    by_category: totals_by(expenses, &:category).sort_by { |_, amount| -amount }.to_map,
  }
end

def main([path])
  puts(JSON.pretty(report(read_expenses(File.read(path)))))
rescue error : BadInput | ParseError | IOError
  abort("<(path)>: <(error)>")
end

def main(_)
  abort("Usage: myst expense_report.mt EXPENSES.csv")
end

main(ARGV)
