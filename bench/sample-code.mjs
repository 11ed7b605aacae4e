// Myst from which the runners build their large inputs.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The texts of the programs in algorithms/. */
export function algorithmTexts() {
  const folder = join(import.meta.dirname, "algorithms");
  return readdirSync(folder)
    .filter((name) => name.endsWith(".mt"))
    .map((name) => readFileSync(join(folder, name), "utf8"));
}

/** A type numbered `n`, with one method besides `initialize`. */
export const accountType = (n, method) => `deftype Account${n}
  def initialize(name : String, balance)
    @name = name
    @balance = balance
  end

  def ${method}(entries)
    total = entries.map { |entry| entry[:amount] * ${n} + 1 }.reduce(0) { |sum, amount| sum + amount }
    when total > @balance && @name != ""
      "<(@name)> is over by <(total - @balance)>"
    else
      {name: @name, left: @balance - total}
    end
  end
end
`;
