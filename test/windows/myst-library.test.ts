// The library's files, variables, zones, processes and network, in real processes on Windows.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hasWine, NODE_EXE, runPiped } from "../support/wine.js";
import { ATTEMPT, bootArguments, project } from "./support/myst.js";

const r = String.raw;

describe.skipIf(!hasWine)("on Windows", () => {
  test("paths may have either separator and any script, and are written with slashes", async () => {
    const { linesOf } = project({ "däta/深/a b.txt": "one\r\ntwo\n" });
    const lines = await linesOf(r`
      puts(Dir.current, __FILE__, File.expand_path("däta\\深\\..\\x"), File.real_path("DÄTA"), File.expand_path("c:\\a"))
      puts(File.read("däta\\深/a b.txt").inspect, Dir["däta\\**\\*.txt"], Dir[Dir.current + "/*/"])
      puts(File.expand_path("~\\a") == File.join(ENV["USERPROFILE"], "a"))
      deep = List.filled(4, "n" * 100).join("/")
      Dir.create(deep)
      File.write(deep + "/f", "long", atomic: true)
      File.copy(deep + "/f", "g")
      File.rename("g", "h")
      File.write("h", "er", mode: "a", atomic: true)
      Dir.delete_all("n" * 100)
      puts(File.read("h"), Dir.children("."))
      kept = Dir.temp { |folder| File.open(folder + "/open", "w").puts("x"); folder }
      puts(kept.starts_with?("C:/"), Dir.exists?(kept))`);
    expect(lines).toEqual([
      ...["$DIR", "$DIR/main.mt", "$DIR/däta/x", "$DIR/däta", "C:/a"],
      ...[r`"one\r\ntwo\n"`, "[däta/深/a b.txt]", "[$DIR/däta/]", "true"],
      ...["longer", "[däta,h,main.mt]", "true", "false"],
    ]);
  });

  test("what Windows cannot do is an error that says so, and leaves nothing behind", async () => {
    const { folder, linesOf } = project();
    const lines = await linesOf(r`${ATTEMPT}
      attempt { File.write("log 12:30.txt", "x") }
      attempt { File.open("aux.txt", "w") }
      attempt { Dir.create("a/b./c") }
      attempt { File.symlink("main.mt", "link") }
      attempt { Dir.delete_all("Q:") }
      attempt { File.write("NUL", "x"); File.append("/dev/null", "x") }`);
    expect(lines).toEqual([
      "IOError: Error opening file 'log 12:30.txt' with mode 'w': Windows does not allow `:` in a name",
      "IOError: Error opening file 'aux.txt' with mode 'w': Windows keeps the name AUX for a device",
      "IOError: Error creating directory 'a/b./c': Windows does not allow a name to end in a dot or a space",
      expect.stringMatching(/^IOError: .*Windows makes links only in Developer Mode/),
      expect.stringMatching(/^ArgumentError: .*name the folder itself/),
      "no error",
    ]);
    expect(readdirSync(folder)).toEqual(["main.mt"]);
  });

  test("a variable's name has any case, also in a task and for a child", async () => {
    const lines = await project().linesOf(r`
      def mode; ENV["MODE"]; end
      ENV["Mode"] = "a"
      ENV["mode"] = "b"
      puts(ENV.keys.select { |name| name.upcase == "MODE" }, Task.start(&mode).wait, ENV["path"] == ENV["PATH"])
      print(Process.run("cmd", ["/c", "echo %MODE%"], env: {"MODE": "c"})[:stdout])`);
    expect(lines).toEqual(["[Mode]", "b", "true", "c"]);
  });

  test("zones need no files", async () => {
    const program = `puts(Time.at(1_720_000_000).local.to_s("%H:%M %:z"), Time.at(0).in_zone("Asia/Kolkata").to_s("%H:%M"))`;
    const inZone = async (TZ: string) =>
      (await runPiped(NODE_EXE, [...bootArguments(), "-e", program], { env: { TZ } })).stdout;
    expect(await inZone("Europe/Berlin")).toBe("11:46 +02:00\n05:30\n");
    expect(await inZone("ABC+3")).toBe("06:46 -03:00\n05:30\n");
  });

  test("programs are found by PATHEXT, and a script gets only safe arguments", async () => {
    const { folder, linesOf } = project({
      "my bin/show": "#!/bin/sh\n",
      "my bin/show.cmd": '@node "%~dp0show.js" %*\r\n',
      "my bin/show.js": "console.log(JSON.stringify(process.argv.slice(2))); process.exit(7)",
      "here.cmd": "@echo here\r\n",
    });
    const lines = await linesOf(r`${ATTEMPT}
      ENV["PATH"] = Dir.current + "\\my bin;" + ENV["PATH"]
      result = Process.run("show", ["a b", "", "x & echo y > made", "é|(^)", "C:\\a b\\"])
      print(result[:stdout])
      puts(result[:status], Process.which("show"), Process.which("here").inspect)
      puts(File.executable?("here.cmd"), File.executable?("main.mt"))
      print(Process.run("node", ["my bin/show.js", "%OS% \"q\"\n"])[:stdout])
      print(Process.run("cmd", ["/c", "echo \"a  b\"&& .\\here"], chdir: Dir.current)[:stdout])
      attempt { Process.run("show", ["ok", "%OS%"]) }
      attempt { Process.run("my bin/show.js") }
      attempt { Process.run("here") }`);
    expect(lines).toEqual([
      r`["a b","","x & echo y > made","é|(^)","C:\\a b\\"]`,
      ...["7", "$DIR/my bin/show.cmd", "nil", "true", "false"],
      ...[r`["%OS% \"q\"\n"]`, '"a  b"\r', "here\r"],
      expect.stringMatching(/^IOError: Error running 'show': Argument 2 has `%`/),
      expect.stringMatching(/^IOError: .*Windows runs only/),
      "FileNotFound: Error running 'here': No such file or directory",
    ]);
    expect(readdirSync(folder)).not.toContain("made");
  });

  test("a child can be talked to, killed and timed out", async () => {
    const lines = await project().linesOf(r`${ATTEMPT}
      echo = ["-e", "process.stdin.pipe(process.stdout)"]
      child = Process.spawn("node", echo)
      child.stdin.puts("pïng")
      puts(child.stdout.read_line)
      attempt { child.kill(:winch) }
      child.kill
      puts(child.wait, Process.call("node", ["-p", "6 * 7"]))
      attempt { Process.run("node", ["-e", "setInterval(() => {}, 1000)"], timeout: 0.2) }`);
    expect(lines).toEqual([
      ...["pïng", expect.stringMatching(/^ArgumentError: Unknown signal: winch/), "42", "143", "0"],
      expect.stringMatching(/^TimeoutError: 'node' was stopped/),
    ]);
  });

  test("a socket talks to a server, and a closed port is an error", async () => {
    const lines = await project().linesOf(`${ATTEMPT}
      server = %TCPServer{0}
      port = server.port
      client = %TCPSocket{"127.0.0.1", port}
      peer = server.accept
      client.puts("pïng")
      peer.puts(peer.read_line.upcase)
      peer.close
      puts(client.read_all.inspect)
      server.close
      attempt { %TCPSocket{"127.0.0.1", port} }`);
    expect(lines).toEqual([r`"PÏNG\n"`, expect.stringMatching(/Connection refused/)]);
  });

  test("a task serves HTTP, and its client downloads", async () => {
    const lines = await project().linesOf(`
      def serve
        server = %HTTP.Server{port: 0}
        Task.parent.send(server.port)
        server.serve { |request| {json: {path: request.path}} }
      end
      def depth(0); 0; end
      def depth(n); 1 + depth(n - 1); end
      task = Task.start(&serve)
      url = "http://127.0.0.1:<(Task.receive)>"
      puts(HTTP.get(url + "/a").body, HTTP.get(url + "/b").body)
      HTTP.download(url + "/c", "sub.json")
      task.cancel
      puts(File.read("sub.json"), Dir.children("."), depth(20_000), [20_000].parallel_map(&depth))`);
    expect(lines).toEqual([
      ...['{"path":"/a"}', '{"path":"/b"}', '{"path":"/c"}'],
      ...["[main.mt,sub.json]", "20000", "[20000]"],
    ]);
  });

  test("endless recursion is an error that can be rescued, and no crash", async () => {
    const lines = await project().linesOf(`${ATTEMPT}
      def plain(n); 1 + plain(n + 1); end
      def nested(n); [n].map { |each| nested(each + 1) }; end
      attempt { plain(0) }
      attempt { nested(0) }
      attempt { [0].parallel_map(&plain) }`);
    expect(lines).toEqual(Array(3).fill(expect.stringContaining("Stack overflow")));
  });

  test("pipes carry any amount, untranslated", async () => {
    const stdin = "é\r\nb\x1a\n".repeat(50_000);
    const program = "text = STDIN.read_all\ntext.each_char { |c| print(c) }\nexit(3)";
    const { status, stdout, stderr } = await runPiped(NODE_EXE, [...bootArguments(), "-e", program], { stdin });
    expect({ status, stderr, isSame: stdout === stdin }).toEqual({ status: 3, stderr: "", isSame: true });
  });
});
