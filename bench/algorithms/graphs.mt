# Breadth-first search and Dijkstra's algorithm, with Integer-keyed Maps, a queue and a binary heap.
deftype Edge
  def initialize(@target, @weight); end
  def target; @target; end
  def weight; @weight; end
end

# Holds [cost, node] pairs, and gives the cheapest first.
deftype Heap
  def initialize; @items = []; end
  def empty?; @items.empty?; end

  def push(item)
    index = @items.size
    while index > 0
      parent = (index - 1) / 2
      @items[parent][0] <= item[0] && break
      @items[index] = @items[parent]
      index = parent
    end
    @items[index] = item
  end

  def pop
    top = @items[0]
    item = @items.pop
    unless @items.empty?
      sink(item)
    end
    top
  end

  def sink(item)
    index = 0
    while index * 2 + 1 < @items.size
      child = index * 2 + 1
      when child + 1 < @items.size && @items[child + 1][0] < @items[child][0]
        child += 1
      end
      item[0] <= @items[child][0] && break
      @items[index] = @items[child]
      index = child
    end
    @items[index] = item
  end
end

deftype Graph
  def initialize(order)
    @edges = %Range{1, order}.map { |_| [] }
  end

  def connect(a, b, weight)
    @edges[a].push(%Edge{b, weight})
    @edges[b].push(%Edge{a, weight})
  end

  def hops_from(start)
    hops = {<start>: 0}
    queue = [start]
    until queue.empty?
      node = queue.shift
      @edges[node].each do |edge|
        unless hops[edge.target]
          hops[edge.target] = hops[node] + 1
          queue.push(edge.target)
        end
      end
    end
    hops
  end

  def costs_from(start)
    costs = {<start>: 0}
    heap = %Heap{}
    heap.push([0, start])
    until heap.empty?
      [cost, node] =: heap.pop
      cost > costs[node] && next
      @edges[node].each do |edge|
        candidate = cost + edge.weight
        known = costs[edge.target]
        when !known || candidate < known
          costs[edge.target] = candidate
          heap.push([candidate, edge.target])
        end
      end
    end
    costs
  end
end

# Each node gets two short roads, and every tenth a long one too.
def road_network(order)
  graph = %Graph{order}
  seed = 42
  %Range{0, order - 1}.each do |node|
    2.times do
      seed = seed * 16807 % 2147483647
      graph.connect(node, (node + 1 + seed % 30) % order, 1 + seed / 30 % 20)
    end
    when node % 10 == 0
      graph.connect(node, seed / 600 % order, 40 + seed % 60)
    end
  end
  graph
end

def checksum(distances)
  distances.values.reduce(0) { |sum, distance| sum + distance }
end

node_count = ENV["BENCH_N"].to_i
network = road_network(node_count)
total = 0
%Range{0, 29}.each do |round|
  source = round * 7919 % node_count
  total = (total * 31 + checksum(network.hops_from(source)) + checksum(network.costs_from(source))) % 1000003
end
STDOUT.puts(total)
