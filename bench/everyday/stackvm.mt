# A stack machine and its assembler, running a program that counts Collatz steps.
SOURCE = "
  load 0; store 1; push 0; store 2
  top:; load 1; push 1; gt; jz done
  load 1; push 2; mod; jnz odd
  load 1; push 2; div; jmp count
  odd:; load 1; dup; dup; add; add; push 1; add
  count:; store 1; load 2; push -1; sub; store 2; jmp top
  done:; load 2; push 2; mul; halt
"

def assemble(source)
  labels = {}
  code = []
  source.lines.flat_map { |line| line.split(";") }.map(&:words).reject(&:empty?).each do |words|
    when words[0].ends_with?(":")
      labels[words[0].chomp(":")] = code.size
    else
      code.push([words[0].to_sym, words[1]])
    end
  end
  code.map { |[op, arg]| [op, arg && (labels[arg] || arg.to_i)] }
end

def run(code, input)
  stack = []
  slots = [input, 0, 0]
  pc = 0
  while true
    [op, arg] = code[pc]
    pc += 1
    when op == :push
      stack.push(arg)
    when op == :dup
      stack.push(stack.last)
    when op == :load
      stack.push(slots[arg])
    when op == :store
      slots[arg] = stack.pop
    when op == :add
      stack.push(stack.pop + stack.pop)
    when op == :sub
      b = stack.pop
      stack.push(stack.pop - b)
    when op == :mul
      stack.push(stack.pop * stack.pop)
    when op == :div
      b = stack.pop
      stack.push(stack.pop / b)
    when op == :mod
      b = stack.pop
      stack.push(stack.pop % b)
    when op == :gt
      b = stack.pop
      stack.push((when stack.pop > b; 1; else; 0; end))
    when op == :jmp
      pc = arg
    when op == :jz
      pc = arg when stack.pop == 0
    when op == :jnz
      pc = arg unless stack.pop == 0
    when op == :halt
      return stack.pop
    else
      raise "unknown instruction <(op)>"
    end
  end
end

n = ENV["BENCH_N"].to_i
code = assemble(SOURCE)
results = (1..n).map { |i| run(code, i * 7919 % 100003 + 1) }
puts("<(results.sum)> <(results.max)>")
