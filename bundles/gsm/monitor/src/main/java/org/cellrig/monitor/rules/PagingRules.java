package org.cellrig.monitor.rules;

import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/** Answers to packet pages. Nothing acknowledges a page, so one that has no answer is never a breach. */
final class PagingRules implements Rules {

    /** What a mobile sends this soon after its page is the answer. */
    private static final double ANSWER_SECONDS = 3;

    /** A network has repeated its page by then. */
    private static final double REPEAT_SECONDS = 15;

    private final Findings findings;
    private final GmmContext context;
    private @Nullable Event page;

    /** An invalid frame after a page, until it is clear that no repeat of the page is answered. */
    private @Nullable Finding suspected;

    PagingRules(Findings findings, GmmContext context) {
        this.findings = findings;
        this.context = context;
    }

    static boolean answers(Event page, Event event) {
        return event.secondsAfter(page) < ANSWER_SECONDS && event.cell().isSame(page.cell());
    }

    @Override
    public void accept(Event event) {
        Event paged = page;
        if (event.kind() == Kind.PAGE_BY_PTMSI || event.kind() == Kind.PAGE_BY_IMSI) {
            page = context.registered() != null || paged != null ? event : null;
        } else if (paged != null && event.uplink() && event.bearer() == Event.Bearer.LLC) {
            page = null;
            if (!answers(paged, event)) {
                unanswered(paged);
            } else if (paged.kind() == Kind.PAGE_BY_IMSI) {
                checkImsiPage(paged, event);
            } else {
                paged.answered();
                checkResponse(paged, event);
                checkAccess(paged, event);
            }
        } else if (suspected != null) {
            acceptSecondFrame(suspected.evidence().get(0), event);
        }
    }

    /** An SGSN discards the invalid frame, and takes a valid one that follows it at once. */
    private void acceptSecondFrame(Event paged, Event event) {
        if (event.uplink() && answers(paged, event) && FormatRules.isValid(event)) {
            suspected = null;
            findings.held(Rule.GMM_PAGE_RESPONSE, paged, event);
        }
    }

    private void checkResponse(Event paged, Event event) {
        Finding earlier = suspected;
        suspected = null;
        boolean valid = FormatRules.isValid(event);
        if (earlier != null && event.secondsAfter(earlier.deciding()) < REPEAT_SECONDS) {
            findings.undecided(
                    earlier.rule(),
                    earlier.reason() + ", but the mobile may have heard only the repeat of the page",
                    earlier.evidence().toArray(Event[]::new));
        } else if (earlier != null) {
            findings.report(earlier);
        }
        if (valid) {
            findings.held(Rule.GMM_PAGE_RESPONSE, paged, event);
        } else {
            suspected = findings.weigh(Rule.GMM_PAGE_RESPONSE, "the answer is no valid frame", paged, event);
        }
    }

    private void checkImsiPage(Event paged, Event event) {
        Event last = context.lastFrame;
        if (event.kind() == Kind.ATTACH_REQUEST) {
            paged.answered();
            findings.held(Rule.GMM_PAGE_BY_IMSI, paged, event);
            checkAccess(paged, event);
        } else if (event.isEmptyFrame()
                && FormatRules.isValid(event)
                && !context.isPaged(event)
                && last != null
                && event.cell().isSame(last.cell())
                && paged.secondsAfter(last) > ANSWER_SECONDS) {
            paged.answered();
            findings.breach(
                    Rule.GMM_PAGE_BY_IMSI,
                    "it is answered with " + event.name() + ", like a page by P-TMSI",
                    paged,
                    event);
        } else {
            unanswered(paged);
        }
    }

    private void checkAccess(Event paged, Event event) {
        Event.Access access = event.access();
        if (access == null
                || !access.onRach()
                || access.nanos() < paged.nanos()
                || !(event.isEmptyFrame() || event.isLayer3())) {
            return;
        }
        boolean singleBlock = access.octet() >> 3 == 0b01110;
        // Table 3.5.2.1.2.1 gives an EGPRS mobile the single block access.
        if (singleBlock && (event.cell().options() == null || event.cell().offersEgprs())) {
            findings.undecided(
                    Rule.RR_PAGE_ACCESS, "the access is for a single block, which an EGPRS cell allows", paged, event);
        } else {
            findings.check(Rule.RR_PAGE_ACCESS, !singleBlock, () -> "the access is for a single block", paged, event);
        }
    }

    private void unanswered(Event paged) {
        findings.undecided(
                paged.kind() == Kind.PAGE_BY_IMSI ? Rule.GMM_PAGE_BY_IMSI : Rule.GMM_PAGE_RESPONSE,
                "no answer follows at once, but the mobile may not have heard the page",
                paged);
    }

    @Override
    public void finish(long nanos) {
        if (suspected != null) {
            findings.report(suspected);
        }
        if (page != null) {
            unanswered(page);
        }
    }
}
