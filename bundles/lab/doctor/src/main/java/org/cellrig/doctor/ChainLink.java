package org.cellrig.doctor;

import java.util.List;

/** The links from the computer to an attached MS, in the order in which they are tried. */
enum ChainLink {
    PORTS(
            "ports",
            "the instrument is unplugged or has no power, or 'port' is wrong: ls -l /dev/serial/by-id",
            "this user is not in the port's group, often dialout",
            "ModemManager or a terminal has the port open: install run/70-cellrig.rules"),
    RELAY(
            "relay",
            "'port' leads to another instrument, or 'driver', 'baud' or 'channel' is wrong",
            "the board's coils have no supply",
            "the MS has a second supply, such as a battery or USB, or 'contact' is wrong"),
    ATTENUATORS(
            "attenuators",
            "'port' leads to another instrument, or 'driver', 'baud' or 'channel' is wrong",
            "the path has too much or too little fixed loss for the levels: 'rack check' prints its range"),
    CLOCK(
            "transceiver clock",
            "the transceiver program is not running, or its address and ports are not those of the rack file",
            "it has lost its SDR, or does not lock to the external reference: read its log",
            "the computer is too busy, or the program has no real-time priority"),
    DEVICE(
            "device",
            "it gets no power: check 'channel' and 'contact', and that the supply holds during a burst of 2 A",
            "it needs a press of its key: give ms.power-key",
            "'port' is not its AT port, 'baud' is wrong, or it waits for RTS or DTR",
            "it does not have the mode of operation that was set: state its modes with --pics"),
    SIM(
            "SIM",
            "the SIM is missing, or asks for its PIN: switch that off",
            "it is not the SIM of the PICS: set TSPX_IMSI, as --write-pics does, and give that file with --pics"),
    DOWNLINK(
            "downlink",
            "a cable is open, or the path does not pass through the attenuator channel that the rack file names",
            "the transceiver sends on another antenna port, or with far less than 'source'",
            "its frequency is off: give it the 10 MHz reference",
            "the MS does not have the band of TSPX_band, or scans other technologies: lock it to GSM",
            "its search takes longer: raise TSPX_wait_power_on"),
    FIRST_ACCESS(
            "first access",
            "the uplink does not reach the transceiver: check the duplexer, the receive port and its gain",
            "the uplink overloads the receiver: add a fixed pad before it",
            "the MS sees the carrier and cannot decode it: give the transceiver the 10 MHz reference",
            "the MS selects its network by hand (AT+COPS=0 ends that), or the SIM lists this one as forbidden",
            "if the downlink was not checked, any cause of a broken downlink"),
    LEVEL(
            "level",
            "'source' or 'loss' of the path is wrong: measure it at the MS's connector",
            "the path does not pass through the attenuator channel that the rack file names",
            "RF leaks round the attenuator, or a live network gets in: close the shielded box",
            "samples are lost: see the stalls among the warnings"),
    ATTACH(
            "attach",
            "the MS has no GPRS, or keeps it off: see AT+CGCLASS? and its roaming setting",
            "the SIM's IMSI is not TSPX_IMSI",
            "blocks are lost: see the late bursts among the warnings, and the capture of --out"),
    SWITCH_OFF(
            "switch-off",
            "the MS does not know the command: give the option profile or switch-off",
            "it has no switch-off: state TSPC_Feat_OnOff: no");

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
    private final List<String> causes;

    ChainLink(String title, String... causes) {
        this.title = title;
        this.causes = List.of(causes);
    }

    List<String> causes() {
        return causes;
    }

    @Override
    public String toString() {
        return title;
    }
}
