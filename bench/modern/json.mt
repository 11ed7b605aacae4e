# Writing, reading and summarising JSON documents.
def order(id)
  lines = 1.upto(id % 5 + 1).map { |n| {"sku": "item-<((id * n) % 211)>", "count": n, "price": id % 40 + 0.25} }
  {"id": id, "paid": id % 3 != 0, "note": nil, "customer": {"name": "Name <(id % 97)>", "tags": ["a", "b"]}, "lines": lines}
end

total = 0
1.upto(ENV["BENCH_N"].to_i) do |round|
  text = JSON.generate(1.upto(50).map { |n| order(round + n) })
  paid = JSON.parse(text).select { |entry| entry["paid"] }
  groups = paid.flat_map { |entry| entry["lines"] }.group_by { |line| line["sku"] }
  total += text.size + groups.size + groups.values.map { |lines| lines.map { |line| line["count"] }.sum }.max
end
puts(total)
