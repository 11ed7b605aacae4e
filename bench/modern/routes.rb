class Heap
  def initialize; @entries = []; end
  def empty?; @entries.empty?; end

  def push(entry)
    child = @entries.size
    @entries.push(entry)
    while child > 0 && @entries[(child - 1) / 2][0] > entry[0]
      @entries[child] = @entries[(child - 1) / 2]
      child = (child - 1) / 2
    end
    @entries[child] = entry
  end

  def pop
    least = @entries.first
    entry = @entries.pop
    parent = 0
    while (child = parent * 2 + 1) < @entries.size
      child += 1 if child + 1 < @entries.size && @entries[child + 1][0] < @entries[child][0]
      break if @entries[child][0] >= entry[0]
      @entries[parent] = @entries[child]
      parent = child
    end
    @entries[parent] = entry unless @entries.empty?
    least
  end
end

def farthest(edges, start)
  best = {start => 0}
  heap = Heap.new
  heap.push([0, start])
  until heap.empty?
    cost, node = heap.pop
    next if cost > best[node]
    edges[node].each do |(target, length)|
      if best[target] == nil || cost + length < best[target]
        best[target] = cost + length
        heap.push([cost + length, target])
      end
    end
  end
  best.values.max
end

def flood(side, wall)
  seen = {[0, 0] => true}
  queue = [[0, 0]]
  until queue.empty?
    x, y = queue.shift
    [[x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]].each do |cell|
      a, b = cell
      if a >= 0 && b >= 0 && a < side && b < side && (a * 7 + b * 3) % wall != 1 && !seen[cell]
        seen[cell] = true
        queue.push(cell)
      end
    end
  end
  seen.size
end

NODES = 5000
graph = (0..NODES - 1).map { |n| [1, 7, 31, 211].map { |step| [(n * step + step) % NODES, (n + step) % 19 + 1] } }
total = 0
(1..ENV["BENCH_N"].to_i).each { |round| total += farthest(graph, round) + flood(40, 11 + round % 5) }
puts(total)
