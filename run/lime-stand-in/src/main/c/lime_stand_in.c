/*
 * A stand-in for the LimeSuite functions that osmo-trx-lms calls. It is a LimeSDR-USB whose RF ports are the file that
 * LIME_STAND_IN_AIR names. Like the real one, it counts samples from 0 each time that its streams start, and drops
 * samples that are handed over too late. A pad makes its full output at 900 MHz 0 dBm.
 */
#include <fcntl.h>
#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include <lime/LimeSuite.h>

enum { CHANNELS = 2, RING = 1 << 18, NOISE = 1 << 15, MOST_WAIT_NS = 100000000, POLL_NS = 200000 };

/* The samples from a timestamp to the RF port and back, which osmo-trx allows for. */
enum { LOOP_DELAY = 76 };

/* osmo-trx scales its samples for a LimeSDR to 0.707 of full scale. */
static const double FULL_OUTPUT = 0.707 * 32767, FULL_TX_GAIN_DB = 73, PAD_DB = 10.8, FULL_INPUT_DBM_AT_NO_GAIN = 6;

/* SharedAir.java has the other end. Times are CLOCK_MONOTONIC in ns, and an amplitude of 1 is 0 dBm. */
struct air {
    _Atomic int64_t start;          /* the time of sample 0; 0 while the streams are off */
    _Atomic int64_t mobile_reached; /* the uplink is complete up to this time */
    _Atomic int64_t tx_hz[CHANNELS], rx_hz[CHANNELS], sent[CHANNELS], received[CHANNELS];
    int64_t spare[6];
    float downlink[CHANNELS][RING][2], uplink[CHANNELS][RING][2];
};

static struct air *air;
static double sample_rate, tx_gain_db[CHANNELS], rx_gain_db[CHANNELS];
static float noise[NOISE][2];
static uint32_t dropped[CHANNELS];
static bool has_delivered[CHANNELS];

static int64_t now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void sleep_until(int64_t ns)
{
    struct timespec time = {ns / 1000000000, ns % 1000000000};
    while (now() < ns)
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

static int64_t time_of(int64_t sample)
{
    return air->start + (int64_t)(sample * 1e9 / sample_rate);
}

int LMS_Open(lms_device_t **device, const lms_info_str_t info, void *args)
{
    const char *name = getenv("LIME_STAND_IN_AIR");
    int file = name ? open(name, O_RDWR) : -1;
    if (file < 0)
        return -1;
    air = mmap(NULL, sizeof *air, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    if (air == MAP_FAILED)
        return -1;
    air->start = 0;
    for (int channel = 0; channel < CHANNELS; channel++)
        air->tx_hz[channel] = air->rx_hz[channel] = 0;
    for (int i = 0; i < NOISE; i++) {
        double size = 4 * sqrt(-2 * log(1 - drand48())), angle = 2 * M_PI * drand48();
        noise[i][0] = size * cos(angle);
        noise[i][1] = size * sin(angle);
    }
    *device = air;
    return 0;
}

int LMS_StartStream(lms_stream_t *stream)
{
    if (air->start == 0) {
        memset(air->uplink, 0, sizeof air->uplink);
        for (int channel = 0; channel < CHANNELS; channel++) {
            air->sent[channel] = air->received[channel] = 0;
            has_delivered[channel] = false;
        }
        air->start = now();
    }
    return 0;
}

int LMS_StopStream(lms_stream_t *stream)
{
    air->start = 0;
    return 0;
}

int LMS_RecvStream(lms_stream_t *stream, void *samples, size_t count, lms_stream_meta_t *meta, unsigned timeout_ms)
{
    int channel = stream->channel;
    /* osmo-trx discards the first samples of channel 0 only. */
    int64_t first = channel > 0 && !has_delivered[channel] ? air->received[0] - (int64_t)count : air->received[channel];
    int64_t due = time_of(first + count);
    has_delivered[channel] = true;
    sleep_until(due);
    /* A stall of the MS thus shows as one of osmo-trx, and loses no uplink unseen. */
    while (air->mobile_reached < due && now() < due + MOST_WAIT_NS)
        sleep_until(now() + POLL_NS);

    float gain = 32767 * pow(10, (rx_gain_db[channel] - FULL_INPUT_DBM_AT_NO_GAIN - PAD_DB) / 20);
    size_t noise_from = lrand48();
    int16_t(*out)[2] = samples;
    for (size_t i = 0; i < count; i++) {
        float *in = air->uplink[channel][(first + i) % RING];
        for (int part = 0; part < 2; part++) {
            float value = gain * in[part] + noise[(noise_from + i) % NOISE][part];
            out[i][part] = value > 32767 ? 32767 : value < -32767 ? -32767 : value;
            in[part] = 0;
        }
    }
    air->received[channel] = first + count;
    meta->timestamp = first;
    return count;
}

int LMS_SendStream(lms_stream_t *stream, const void *samples, size_t count, const lms_stream_meta_t *meta,
                   unsigned timeout_ms)
{
    int channel = stream->channel;
    int64_t first = meta->timestamp + LOOP_DELAY;
    bool late = now() > time_of(first);
    float gain = late ? 0 : pow(10, (tx_gain_db[channel] - FULL_TX_GAIN_DB) / 20) / FULL_OUTPUT;
    const int16_t(*in)[2] = samples;
    dropped[channel] += late;
    for (size_t i = 0; i < count; i++)
        for (int part = 0; part < 2; part++)
            air->downlink[channel][(first + i) % RING][part] = gain * in[i][part];
    air->sent[channel] = first + count;
    return count;
}

int LMS_GetStreamStatus(lms_stream_t *stream, lms_stream_status_t *status)
{
    *status = (lms_stream_status_t){.active = true, .fifoSize = stream->fifoSize};
    if (stream->isTx) {
        status->droppedPackets = dropped[stream->channel];
        dropped[stream->channel] = 0;
    }
    return 0;
}

int LMS_SetLOFrequency(lms_device_t *device, bool tx, size_t channel, float_type hz)
{
    (tx ? air->tx_hz : air->rx_hz)[channel] = llround(hz);
    return 0;
}

int LMS_SetGaindB(lms_device_t *device, bool tx, size_t channel, unsigned gain)
{
    (tx ? tx_gain_db : rx_gain_db)[channel] = gain;
    return 0;
}

int LMS_SetSampleRate(lms_device_t *device, float_type rate, size_t oversample)
{
    sample_rate = rate;
    return 0;
}

int LMS_GetSampleRate(lms_device_t *device, bool tx, size_t channel, float_type *host_hz, float_type *rf_hz)
{
    *host_hz = *rf_hz = sample_rate;
    return 0;
}

int LMS_GetSampleRateRange(lms_device_t *device, bool tx, lms_range_t *range)
{
    *range = (lms_range_t){1e5, 61.44e6, 1};
    return 0;
}

int LMS_GetLPFBWRange(lms_device_t *device, bool tx, lms_range_t *range)
{
    *range = (lms_range_t){tx ? 5e6 : 1.4e6, 130e6, 1};
    return 0;
}

int LMS_GetDeviceList(lms_info_str_t *list)
{
    if (list)
        strcpy(list[0], "LimeSDR-USB, stand-in");
    return 1;
}

const lms_dev_info_t *LMS_GetDeviceInfo(lms_device_t *device)
{
    static const lms_dev_info_t info = {.deviceName = "LimeSDR-USB"};
    return &info;
}

int LMS_GetAntennaList(lms_device_t *device, bool tx, size_t channel, lms_name_t *list)
{
    strcpy(list[0], tx ? "BAND1" : "LNAW");
    return 1;
}

int LMS_EnableChannel(lms_device_t *device, bool tx, size_t channel, bool enabled)
{
    return channel < CHANNELS ? 0 : -1;
}

const char *LMS_GetLastErrorMessage(void) { return "the stand-in has two channels, and needs LIME_STAND_IN_AIR"; }
void LMS_RegisterLogHandler(LMS_LogHandler handler) {}
int LMS_Init(lms_device_t *device) { return 0; }
int LMS_Close(lms_device_t *device) { return 0; }
int LMS_GetAntenna(lms_device_t *device, bool tx, size_t channel) { return 0; }
int LMS_SetAntenna(lms_device_t *device, bool tx, size_t channel, size_t index) { return 0; }
int LMS_SetClockFreq(lms_device_t *device, size_t clock, float_type hz) { return 0; }
int LMS_SetLPFBW(lms_device_t *device, bool tx, size_t channel, float_type hz) { return 0; }
int LMS_Calibrate(lms_device_t *device, bool tx, size_t channel, double hz, unsigned flags) { return 0; }
int LMS_SetupStream(lms_device_t *device, lms_stream_t *stream) { return 0; }
int LMS_DestroyStream(lms_device_t *device, lms_stream_t *stream) { return 0; }
