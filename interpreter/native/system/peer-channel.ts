import { WRITING } from "../../host/errors.js";
import { encodeUtf8 } from "../../host/utf8.js";
import { Channel } from "./channel.js";
import { callSystem } from "./failures.js";
/** A channel to another program, over a socket or a pipe. It has no size, and its writes wait in no buffer. */
export abstract class PeerChannel extends Channel {
  readonly isTerminal = false;
  protected readonly source = this.newReader(
    () => this.fetch(),
    () => false,
  );

  protected abstract fetch(): Uint8Array;
  protected abstract send(bytes: Uint8Array): void;

  size(): number {
    return 0;
  }

  protected put(text: string): void {
    this.putBytes(encodeUtf8(text));
  }

  protected override putBytes(bytes: Uint8Array): void {
    this.runtime.host.flush();
    callSystem(this.runtime, WRITING, () => this.send(bytes));
  }
}
