# Adds up the CSV on standard input, exact to the cent, and writes a JSON file.
# The file is in memory, and goes when the program ends.

[header, *rows] = CSV.parse(STDIN.read_all)
[category, amount] = ["category", "amount"].map { |name| header.index(name) }

totals = {}
rows.each do |row|
  totals[row[category]] ||= %Decimal{0}
  totals[row[category]] += %Decimal{row[amount]}
end

File.write("totals.json", JSON.pretty(totals))
puts(File.read("totals.json"))
