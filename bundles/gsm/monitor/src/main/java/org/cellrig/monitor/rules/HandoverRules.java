package org.cellrig.monitor.rules;

import org.cellrig.gsm.codec.l3.ChannelChange;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/** The access bursts of a handover (TS 44.018 3.4.4.2). */
final class HandoverRules implements Rules {

    /** A synchronised handover has this many. */
    private static final int FEW_BURSTS = 4;

    /** Far longer than a network takes to answer. */
    private static final double PAUSE_SECONDS = 0.15;

    /** PHYSICAL INFORMATION and the SABM take this long on a FACCH, so a SABM that comes sooner has not waited. */
    private static final double TWO_BLOCKS_SECONDS = 0.07;

    private static final int RR = 6;

    private final Findings findings;
    private @Nullable Event command;
    private @Nullable Event first;
    private @Nullable Event last;
    private @Nullable Event physicalInformation;
    private @Nullable Event linkSetup;
    private int bursts;
    private int alike;
    private boolean referenced;

    HandoverRules(Findings findings) {
        this.findings = findings;
    }

    @Override
    public void accept(Event event) {
        Event given = command;
        if (event.message() instanceof ChannelChange.HandoverCommand && event.bearer() == Event.Bearer.DEDICATED) {
            command = event;
            first = null;
            last = null;
            physicalInformation = null;
            linkSetup = null;
            bursts = 0;
            alike = 0;
            referenced = false;
        } else if (given != null && given.message() instanceof ChannelChange.HandoverCommand order) {
            follow(given, order, event);
        }
    }

    private void follow(Event given, ChannelChange.HandoverCommand order, Event event) {
        if (event.kind() == Kind.LINK_SETUP) {
            linkSetup = linkSetup == null ? event : linkSetup;
        } else if (event.kind() == Kind.HANDOVER_ACCESS) {
            first = first == null ? event : first;
            last = event;
            bursts++;
            alike += event.octet(0) == first.octet(0) ? 1 : 0;
            referenced |= event.octet(0) == order.reference();
        } else if (event.kind() == Kind.PHYSICAL_INFORMATION) {
            physicalInformation = physicalInformation == null ? event : physicalInformation;
        } else if (event.uplink() && (event.kind().endsChannelChange() || event.kind() == Kind.LINK_RELEASE)) {
            command = null;
            if (physicalInformation != null && event.kind() == Kind.HANDOVER_FAILURE) {
                findings.undecided(
                        Rule.RR_HANDOVER,
                        "it fails though the new cell answered, but the mobile may not have heard that",
                        given,
                        event);
            }
            checkReference(given, order);
            if (!isSynchronised(order)) {
                checkAccess(given, event);
            }
        } else if (linkSetup != null) {
            checkSuspension(given, event);
        }
    }

    /** 3.4.4.1 and 3.4.4.3: all but RR is suspended until the handover is complete. */
    private void checkSuspension(Event given, Event event) {
        if (event.uplink() && event.isLayer3() && (event.octet(0) & 0xF) != RR) {
            findings.breach(Rule.RR_HANDOVER, event.name() + " comes before HANDOVER COMPLETE", given, event);
        }
    }

    /** 10.5.2.39. With no such element, the handover is non-synchronised. */
    private static boolean isSynchronised(ChannelChange.HandoverCommand order) {
        return order.otherElements().stream()
                .anyMatch(element -> element.get(0) >> 4 == 0xD && (element.get(0) & 3) != 0);
    }

    private void checkReference(Event given, ChannelChange.HandoverCommand order) {
        Event burst = first;
        if (burst != null && burst.octet(0) != order.reference() && (referenced || alike == 1)) {
            findings.undecided(
                    Rule.RR_HANDOVER_REFERENCE,
                    "the first burst has reference " + burst.octet(0) + ", but it may be noise",
                    given,
                    burst);
        } else if (burst != null) {
            given.answered();
            findings.check(
                    Rule.RR_HANDOVER_REFERENCE,
                    referenced,
                    () -> "the reference is " + burst.octet(0) + ", not " + order.reference(),
                    given,
                    burst);
        }
    }

    private void checkAccess(Event given, Event end) {
        Event answer = physicalInformation;
        if (first == null || last == null) {
            if (answer == null && end.kind() == Kind.HANDOVER_COMPLETE) {
                checkNoAccess(given, end);
            } else if (answer == null) {
                doubtAccess(given, end);
            }
            return;
        }
        findings.held(Rule.RR_HANDOVER_ACCESS, given, first);
        checkRepeat(given, first, last, end);
    }

    private void checkRepeat(Event given, Event first, Event last, Event end) {
        Event answer = physicalInformation;
        Event until = answer == null ? end : answer;
        String reason = "the access stops after " + bursts + (bursts == 1 ? " burst" : " bursts");
        // Bursts in successive frames show a link that loses none. The SACCH or the idle frame may lie between two.
        boolean unbroken = bursts > 1 && last.gsmtap().frame() - first.gsmtap().frame() <= bursts;
        if (answer != null && answer.secondsAfter(last) < PAUSE_SECONDS) {
            if (bursts > 1) {
                findings.held(Rule.RR_HANDOVER_REPEAT, first, answer);
            }
        } else if (bursts <= FEW_BURSTS && unbroken && (answer != null || end.kind() == Kind.HANDOVER_FAILURE)) {
            findings.breach(Rule.RR_HANDOVER_REPEAT, reason, given, last, until);
        } else if (bursts <= FEW_BURSTS) {
            findings.undecided(
                    Rule.RR_HANDOVER_REPEAT,
                    reason + ", but the capture may lack bursts or the answer",
                    given,
                    last,
                    until);
        }
    }

    private void doubtAccess(Event... evidence) {
        findings.undecided(
                Rule.RR_HANDOVER_ACCESS, "no access follows, but the capture may lack the new cell", evidence);
    }

    private void checkNoAccess(Event given, Event end) {
        String reason = "the handover is completed with neither HANDOVER ACCESS nor PHYSICAL INFORMATION";
        if (linkSetup != null && linkSetup.secondsAfter(given) < TWO_BLOCKS_SECONDS) {
            findings.breach(Rule.RR_HANDOVER_ACCESS, reason, given, end);
        } else {
            findings.undecided(Rule.RR_HANDOVER_ACCESS, reason + ", but the capture may lack both", given, end);
        }
    }

    @Override
    public void finish(long nanos) {
        if (command != null && command.message() instanceof ChannelChange.HandoverCommand order) {
            checkReference(command, order);
            if (first == null && !isSynchronised(order)) {
                doubtAccess(command);
            }
        }
    }
}
