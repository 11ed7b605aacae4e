class Edge
  attr_reader :target, :weight

  def initialize(target, weight)
    @target = target
    @weight = weight
  end
end

# Holds [cost, node] pairs, and gives the cheapest first.
class Heap
  def initialize
    @items = []
  end

  def empty? = @items.empty?

  def push(item)
    index = @items.size
    while index > 0
      parent = (index - 1) / 2
      break if @items[parent][0] <= item[0]
      @items[index] = @items[parent]
      index = parent
    end
    @items[index] = item
  end

  def pop
    top = @items[0]
    item = @items.pop
    sink(item) unless @items.empty?
    top
  end

  def sink(item)
    index = 0
    while index * 2 + 1 < @items.size
      child = index * 2 + 1
      child += 1 if child + 1 < @items.size && @items[child + 1][0] < @items[child][0]
      break if item[0] <= @items[child][0]
      @items[index] = @items[child]
      index = child
    end
    @items[index] = item
  end
end

class Graph
  def initialize(order)
    @edges = Array.new(order) { [] }
  end

  def connect(a, b, weight)
    @edges[a].push(Edge.new(b, weight))
    @edges[b].push(Edge.new(a, weight))
  end

  def hops_from(start)
    hops = {start => 0}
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
    costs = {start => 0}
    heap = Heap.new
    heap.push([0, start])
    until heap.empty?
      cost, node = heap.pop
      next if cost > costs[node]
      @edges[node].each do |edge|
        candidate = cost + edge.weight
        known = costs[edge.target]
        if !known || candidate < known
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
  graph = Graph.new(order)
  seed = 42
  order.times do |node|
    2.times do
      seed = seed * 16807 % 2147483647
      graph.connect(node, (node + 1 + seed % 30) % order, 1 + seed / 30 % 20)
    end
    graph.connect(node, seed / 600 % order, 40 + seed % 60) if node % 10 == 0
  end
  graph
end

def checksum(distances)
  distances.values.reduce(0) { |sum, distance| sum + distance }
end

node_count = ENV["BENCH_N"].to_i
network = road_network(node_count)
total = 0
30.times do |round|
  source = round * 7919 % node_count
  total = (total * 31 + checksum(network.hops_from(source)) + checksum(network.costs_from(source))) % 1000003
end
puts total
