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
  source.lines.flat_map { |line| line.split(";") }.map(&:split).reject(&:empty?).each do |words|
    if words[0].end_with?(":")
      labels[words[0].chomp(":")] = code.size
    else
      code << [words[0].to_sym, words[1]]
    end
  end
  code.map { |op, arg| [op, arg && (labels[arg] || arg.to_i)] }
end

def run(code, input)
  stack = []
  slots = [input, 0, 0]
  pc = 0
  while true
    op, arg = code[pc]
    pc += 1
    case op
    when :push then stack.push(arg)
    when :dup then stack.push(stack.last)
    when :load then stack.push(slots[arg])
    when :store then slots[arg] = stack.pop
    when :add then stack.push(stack.pop + stack.pop)
    when :sub
      b = stack.pop
      stack.push(stack.pop - b)
    when :mul then stack.push(stack.pop * stack.pop)
    when :div
      b = stack.pop
      stack.push(stack.pop / b)
    when :mod
      b = stack.pop
      stack.push(stack.pop % b)
    when :gt
      b = stack.pop
      stack.push(stack.pop > b ? 1 : 0)
    when :jmp then pc = arg
    when :jz then pc = arg if stack.pop == 0
    when :jnz then pc = arg unless stack.pop == 0
    when :halt then return stack.pop
    else raise "unknown instruction #{op}"
    end
  end
end

n = ENV["BENCH_N"].to_i
code = assemble(SOURCE)
results = (1..n).map { |i| run(code, i * 7919 % 100003 + 1) }
puts "#{results.sum} #{results.max}"
