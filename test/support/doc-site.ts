// A small project for the tests of `myst --docs --html`, and ways to read the site that it gives.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const SHAPES = {
  "shapes.mt": `#doc
#| Plane figures. Start with \`Shapes.Circle#area\`.
defmodule Shapes
  defmodule Named
    def name; "shape"; end
    def label; name; end
  end

  defmodule Registry
    def all; []; end
  end

  deftype Shape
    include Named
    extend Registry
    def area; 0; end
    def name; "a shape"; end
    def empty?; area == 0; end
  end
end
`,
  "round/circle.mt": `defmodule Shapes
  deftype Circle : Shape
    #doc
    #| The **exact** area. For example:
    #|     circle = %Circle{2}
    #|     circle.area #=> a line that is long enough to need scrolling on the narrow screen of a phone
    def area; 3.14 * @radius * @radius; end
    def area(scale); area * scale; end

    defstatic area(radius : Integer); %Circle{radius}.area; end
    def <=(other : Shapes.Circle); area <= other.area; end
  end
end
`,
};

export function filesIn(folder: string) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

/** The links within a site that lead to no file, or to no element of it. */
export function brokenLinks(site: Record<string, string>) {
  return Object.entries(site)
    .filter(([name]) => name.endsWith(".html"))
    .flatMap(([name, page]) =>
      Array.from(page.matchAll(/ (?:href|src)="([^"#:]*)(?:#([^"]*))?"/g))
        .filter(([, file, anchor]) => !site[file || name]?.includes(anchor ? ` id="${anchor}"` : ""))
        .map(([link]) => `${name}:${link}`),
    );
}
