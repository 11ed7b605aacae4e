# Starts as many tasks as the argument says, one after the other, and waits for each.
def same(value); value; end

ARGV[0].to_i.times { |n| Task.start(n, &same).wait }
