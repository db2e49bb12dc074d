export interface FakePortOptions {
  baudRate: number;
  usbProductId: number;
  /** Another program holds it. */
  busy?: boolean;
  /** Takes no bytes, like a receiver that has hung. */
  stuck?: boolean;
}

/** Runs in the page. A Web Serial that keeps the specification's rules, with devices to plug in and pull out. */
export function installSerial(devices: Record<string, FakePortOptions>) {
  const { fakes } = window;
  const fail = (name: string, message = name) => new DOMException(message, name);

  function makePort(device) {
    let opened: SerialOptions | undefined;
    let readable: ReadableStream | null = null;
    let writable: WritableStream | null = null;
    let source: ReadableStreamDefaultController | undefined;
    let sink: WritableStreamDefaultController | undefined;
    let gone = false;
    const dropReadable = () => void ([readable, source] = [null, undefined]);
    const dropWritable = () => void ([writable, sink] = [null, undefined]);
    const breakReadable = (name: string) => {
      source?.error(fail(name));
      dropReadable();
    };

    const port = {
      getInfo: () => ({ usbVendorId: 0x0403, usbProductId: device.usbProductId }),
      async open(options: SerialOptions) {
        if (opened) throw fail('InvalidStateError', 'The port is already open.');
        if (!(options.baudRate > 0) || options.bufferSize! > 2 ** 24) throw new TypeError('Invalid options.');
        if (gone || device.busy) throw fail('NetworkError', 'Failed to open serial port.');
        device.opened = opened = { bufferSize: 255, ...options };
      },
      async close() {
        if (!opened) throw fail('InvalidStateError', 'The port is already closed.');
        if (readable?.locked || writable?.locked) {
          fakes.breaches.push('A port was closed while one of its streams was locked.');
          throw new TypeError('Cannot cancel a locked stream');
        }
        [device.opened, opened] = [dropReadable(), dropWritable()];
      },
      get readable() {
        if (!opened || gone) return readable;
        return (readable ??= new ReadableStream(
          { start: (controller) => void (source = controller), cancel: dropReadable },
          new ByteLengthQueuingStrategy({ highWaterMark: opened.bufferSize! }),
        ));
      },
      get writable() {
        if (!opened || gone) return writable;
        return (writable ??= new WritableStream({
          start: (controller) => void (sink = controller),
          async write(bytes, { signal }) {
            if (device.stuck)
              await new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)));
            device.written.push(...bytes);
            if (opened?.baudRate === device.baudRate) device.onWrite?.(bytes);
          },
          close: dropWritable,
          abort: dropWritable,
        }));
      },
    };

    device.send = (bytes: Uint8Array) => {
      if (!source) return;
      if (source.desiredSize! < bytes.length) return breakReadable('BufferOverrunError');
      const heard =
        opened!.baudRate === device.baudRate ? bytes.slice() : bytes.map((byte) => (byte * 37) | 0x80);
      device.lastSent = [...(device.lastSent ?? []), ...bytes].slice(-64);
      source.enqueue(heard);
    };
    device.overrun = () => breakReadable('BufferOverrunError');
    device.unplug = () => {
      [gone, device.port] = [true, undefined];
      breakReadable('NetworkError');
      sink?.error(fail('NetworkError'));
    };
    return port;
  }

  for (const [name, options] of Object.entries(devices)) {
    const device = (fakes.devices[name] = { ...options, written: [] } as typeof fakes.devices.any);
    // As in Chromium, a device that is plugged in again is a new port object.
    device.plug = () => void (device.port = makePort(device));
    device.plug();
  }

  const serial = Object.assign(new EventTarget(), {
    async requestPort() {
      if (!navigator.userActivation.isActive) throw fail('SecurityError', 'Must be handling a user gesture.');
      const name = fakes.choose();
      if (!name) throw fail('NotFoundError', 'No port selected by the user.');
      sessionStorage.setItem(`allowed ${name}`, 'yes');
      return fakes.devices[name].port;
    },
    async getPorts() {
      const allowed = Object.keys(devices).filter((name) => sessionStorage.getItem(`allowed ${name}`));
      return allowed.flatMap((name) => fakes.devices[name].port ?? []);
    },
  });
  Object.defineProperty(navigator, 'serial', { value: serial, configurable: true });
}
