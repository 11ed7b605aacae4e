import { describe, expect, it } from "vitest";
import { agreedOutcome } from "../support/optimisations.js";
import { MAIN_VERSIONS } from "../support/versions.js";

describe.each(MAIN_VERSIONS)("a cached type test, on %s", (release) => {
  it("tells two types of one name apart", () => {
    const program = `
      defmodule Inner
        deftype Node; end
        def inner?(_ : Node); true; end
        def inner?(_); false; end
      end
      deftype Node; end
      def outer?(_ : Node); true; end
      def outer?(_); false; end
      [%Node{}, %Inner.Node{}, %Node{}].each { |node| STDOUT.puts([outer?(node), Inner.inner?(node)]) }`;
    expect(agreedOutcome(program, { release }).stdout).toBe("[true,false]\n[false,true]\n[true,false]\n");
  });

  it("sees a later include", () => {
    const program = `
      defmodule Mark; end
      deftype Node; end
      def marked?(_ : Mark); true; end
      def marked?(_); false; end
      node = %Node{}
      STDOUT.puts(marked?(node))
      deftype Node; include Mark; end
      STDOUT.puts(marked?(node))`;
    expect(agreedOutcome(program, { release }).stdout).toBe("false\ntrue\n");
  });
});
