import { Refusal } from '../../recording/refusal';
import { recall, remember } from '../remembered';
import { errorName } from './transport';

const SEVERAL = 'several';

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

/**
 * Asks the user for a port, and remembers what it is for. Once there have been two of its make, none of them is known
 * again: both were plugged in, or one served a purpose that the same board cannot also have.
 */
export async function choosePort(purpose: string, sameBoard = [purpose]): Promise<SerialPort> {
  const port = await navigator.serial.requestPort().catch((error) => {
    throw errorName(error) === 'NotFoundError'
      ? new Refusal(
          'No port was chosen; plug the device in, try again, and pick it from the list.',
          'none-chosen',
        )
      : new Refusal(
          'The browser does not let this page use serial ports; allow them in the site’s settings.',
          'access-forbidden',
        );
  });
  const alone =
    (await lookalikes(port)).length <= 1 && sameBoard.includes(recall(identityOf(port)) ?? purpose);
  remember(identityOf(port), alone ? purpose : SEVERAL);
  return port;
}

/** The port that was last chosen for `purpose`, if it is plugged in and there is no doubt which it is. */
export async function knownPort(purpose: string): Promise<SerialPort | undefined> {
  const ports = (await navigator.serial.getPorts()).filter((port) => recall(identityOf(port)) === purpose);
  return ports.length === 1 ? ports[0] : undefined;
}
