/* Preloaded in place of the kernel's spidev and i2c-dev, with a GoPiGo3 and an e-puck 1 behind
 * them. The requests and structures come from the kernel's own headers. */
#define _GNU_SOURCE
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static int i2c_file = -1;
static unsigned long i2c_address;
static uint8_t registers[256][2];

static int refuse(int error) {
  errno = error;
  return -1;
}

static int gopigo3(const struct spi_ioc_transfer *transfer) {
  if (transfer->tx_buf >> 32 || transfer->rx_buf >> 32 || transfer->speed_hz != 500000) return refuse(EINVAL);
  const uint8_t *sent = (void *)(uintptr_t)transfer->tx_buf;
  uint8_t answer[32] = {0, 0, 0, sent[0] == 8 ? 0xA5 : 0};
  if (sent[1] == 2) memcpy(answer + 4, "GoPiGo3", 7);
  if (sent[1] == 4) memcpy(answer + 4, "\x00\x0F\x42\x40", 4); /* firmware 1.0.0 */
  if (sent[1] == 8) memcpy(answer + 4, "\x25\xA2", 2);         /* 9,634 mV */
  memcpy((void *)(uintptr_t)transfer->rx_buf, answer, transfer->len);
  return transfer->len;
}

static int read_epuck(const struct i2c_rdwr_ioctl_data *data) {
  const struct i2c_msg *ask = data->msgs, *answer = ask + 1;
  if (data->nmsgs != 2 || ask->addr != 0x1F || !(answer->flags & I2C_M_RD)) return refuse(EREMOTEIO);
  if (answer->len > 2) return refuse(ETIMEDOUT);
  memcpy(answer->buf, registers[ask->buf[0]], answer->len);
  return 2;
}

ssize_t write(int file, const void *buffer, size_t length) {
  const uint8_t *bytes = buffer;
  if (file != i2c_file) return syscall(SYS_write, file, buffer, length);
  if (i2c_address != 0x1F || length != 3) return refuse(EREMOTEIO);
  memcpy(registers[bytes[0]], bytes + 1, 2);
  return length;
}

/* Pi4J looks for the bus before it opens it, and QEMU would let it look in the host's folders. */
int stat64(const char *path, struct stat64 *status) {
  return fstatat64(AT_FDCWD, strstr(path, "/i2c-12") ? "/" : path, status, 0);
}

int close(int file) {
  if (file == i2c_file) i2c_file = -1;
  return syscall(SYS_close, file);
}

int ioctl(int file, unsigned long request, ...) {
  va_list more;
  va_start(more, request);
  void *argument = va_arg(more, void *);
  va_end(more);
  switch (request) {
    case SPI_IOC_WR_MODE:
      return *(uint8_t *)argument == SPI_MODE_0 ? 0 : refuse(EINVAL);
    case SPI_IOC_MESSAGE(1):
      return gopigo3(argument);
    case I2C_SLAVE:
      i2c_file = file;
      i2c_address = (uintptr_t)argument;
      return 0;
    case I2C_RDWR:
      return read_epuck(argument);
    default:
      if (_IOC_TYPE(request) == SPI_IOC_MAGIC) return 0;
      return syscall(SYS_ioctl, file, request, argument);
  }
}
