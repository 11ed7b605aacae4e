#@since 0.8.0

defmodule Enumerable
  #doc
  #| Like `map`, but the calls run as tasks, on `workers` cores at once. The function must be one that `Task.start` takes.
  #| The results keep their order. If calls raise, so does this, with the error of the earliest element.
  #|
  #|     def square(n); n * n; end
  #|     [1, 2, 3].parallel_map(workers: 2, &square) #=> [1, 4, 9]
  def parallel_map(workers = Process.cores, &function)
    elements = []
    __each(self) { |element| __push(elements, element) }
    __parallel_map(self, elements, workers, &function)
  end
end
