// Preloaded into mtenv under Wine, which breaks a connection that has this option set.
require("node:net").Socket.prototype.setKeepAlive = function () {
  return this;
};
