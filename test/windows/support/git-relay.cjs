// The script behind the stand-in git.exe. It has the test's server run each command: see git-relay.ts.
const { request } = require("node:http");

async function relay() {
  const variables = Object.entries(process.env).filter(([name]) => name.startsWith("GIT_"));
  const input = Buffer.concat(await process.stdin.toArray()).toString();
  const job = { args: process.argv.slice(2), cwd: process.cwd(), variables, input };
  request(process.env.RELAY_URL, { method: "POST", agent: false }, async (response) => {
    const { status, stdout, stderr } = JSON.parse(Buffer.concat(await response.toArray()));
    process.stdout.write(stdout, "base64");
    process.stderr.write(stderr, "base64");
    process.exitCode = status;
  }).end(JSON.stringify(job));
}

relay();
