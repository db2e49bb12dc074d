import { Refusal } from '../../recording/refusal';
import { recall, remember } from '../remembered';
import { errorName } from './transport';

/** All that a page may know of a port. Two adapters of one make look the same. */
function identityOf(port: SerialPort): string {
  const { usbVendorId, usbProductId, bluetoothServiceClassId } = port.getInfo();
  return `port ${usbVendorId} ${usbProductId} ${bluetoothServiceClassId}`;
}

/** The allowed ports that are plugged in and look like `port`, which may be among them. */
export async function lookalikes(port: SerialPort): Promise<SerialPort[]> {
  const ports = await navigator.serial.getPorts();
  return ports.filter((other) => identityOf(other) === identityOf(port));
}

/** Asks the user for a port, and remembers what it is for unless it could be mistaken for another. */
export async function choosePort(purpose: string): Promise<SerialPort> {
  const port = await navigator.serial.requestPort().catch((error) => {
    throw new Refusal(
      errorName(error) === 'NotFoundError'
        ? 'No port was chosen; plug the device in, try again, and pick it from the list.'
        : 'The browser does not let this page use serial ports; allow them in the site’s settings.',
    );
  });
  remember(identityOf(port), (await lookalikes(port)).length > 1 ? undefined : purpose);
  return port;
}

/** The port that was last chosen for `purpose`, if it is plugged in and there is no doubt which it is. */
export async function knownPort(purpose: string): Promise<SerialPort | undefined> {
  const ports = (await navigator.serial.getPorts()).filter((port) => recall(identityOf(port)) === purpose);
  return ports.length === 1 ? ports[0] : undefined;
}
