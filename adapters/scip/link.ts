/// <reference lib="es2024.sharedmemory" />
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';

/** One end of a link, in a form that can be sent to a worker. */
export interface LinkEnd {
  readonly port: MessagePort;
  /** Messages waiting at this end. */
  readonly inbox: Int32Array;
  /** Messages waiting at the other end. */
  readonly outbox: Int32Array;
}

/** A message channel that a thread can wait on without an event loop, as SCIP's must in the middle of a callback. */
export class Link<Outgoing, Incoming> {
  constructor(private readonly end: LinkEnd) {}

  static ends(): [LinkEnd, LinkEnd] {
    const { port1, port2 } = new MessageChannel();
    const [first, second] = [sharedCounter(), sharedCounter()];
    return [
      { port: port1, inbox: first, outbox: second },
      { port: port2, inbox: second, outbox: first },
    ];
  }

  send(message: Outgoing): void {
    this.end.port.postMessage(message);
    Atomics.add(this.end.outbox, 0, 1);
    Atomics.notify(this.end.outbox, 0);
  }

  /** The next message, blocking the thread for at most `milliseconds`. */
  receive(milliseconds: number): Incoming | undefined {
    const { inbox, port } = this.end;
    // A wake-up can belong to a message that has been taken already.
    while (Atomics.load(inbox, 0) === 0) {
      if (Atomics.wait(inbox, 0, 0, milliseconds) === 'timed-out') return undefined;
    }
    Atomics.sub(inbox, 0, 1);
    return receiveMessageOnPort(port)?.message;
  }

  /** Leaves the event loop free until a message waits or `milliseconds` have passed. */
  async arrival(milliseconds: number): Promise<void> {
    await Atomics.waitAsync(this.end.inbox, 0, 0, milliseconds).value;
  }

  close(): void {
    this.end.port.close();
  }
}

export function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}
