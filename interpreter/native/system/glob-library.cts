// In CommonJS, so that the bundle sets the library up only when it is first asked for.
function loadTinyglobby(): typeof import("tinyglobby") {
  return require("tinyglobby");
}

export = loadTinyglobby;
