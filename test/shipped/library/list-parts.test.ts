import { expect, test } from "vitest";
import { runMyst } from "../../support/shipped.js";

test.each(["list.drop(n)", "list[n..-1] || []", "list.slice(n, 99)"])("%s is a List of its own", (part) => {
  const program = `
    def made(size, unit); (0...size).map{ |index| index * unit }; end
    [0, 3, 17, 40].each do |size|
      [0, 1, 16, 30, 40, 41].each do |n|
        [1, 0.5].each do |unit|
          expected = made(size, unit).select{ |element| element >= n * unit }
          list = made(size, unit)
          first = ${part}
          second = ${part}
          first.unshift(:front).push(:back)
          raise "the whole changed" unless list == made(size, unit)
          list[size] = :added
          list[-2] = :stored when size > 0
          raise "a part changed" unless second == expected && first == [:front, *expected, :back]
        end
      end
    end
    puts(:done)`;
  expect(runMyst(program)).toEqual({ status: 0, stderr: "", stdout: "done\n" });
});
