package org.cellrig.selfcheck.explore;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cellrig.api.event.Outcome;
import org.cellrig.api.run.CaptureMonitor.Finding;
import org.cellrig.api.run.CaptureMonitor.Result;
import org.cellrig.gsm.bench.Coverage;

/** Holds the verdict of a case against the findings of the monitor. */
final class Comparison {
    /** No step may accept a frame that an SGSN would discard. */
    private static final List<String> VALIDITY = List.of("llc.fcs", "llc.address", "llc.control");

    private final List<Coverage.StepRules> steps;
    private final Outcome outcome;
    private final List<Finding> findings;
    private final Recording recording;

    private Comparison(List<Coverage.StepRules> steps, Opinions opinions) {
        this.steps = StepMap.byLabel(steps, opinions.recording().awaited());
        outcome = opinions.outcome();
        recording = opinions.recording();
        findings = opinions.findings().stream()
                .filter(finding -> !recording.isInPreamble(finding.frame()))
                .toList();
    }

    /** {@code steps} are those of the case that ran. */
    static Agreement of(List<Coverage.StepRules> steps, Opinions opinions) {
        Comparison comparison = new Comparison(steps, opinions);
        return switch (opinions.outcome().verdict()) {
            case PASS -> comparison.pass();
            case FAIL -> comparison.fail();
            case INCONCLUSIVE -> new Agreement(Agreement.Kind.INCONCLUSIVE, "");
            case NOT_APPLICABLE -> new Agreement(Agreement.Kind.NOT_APPLICABLE, "");
            case ERROR -> new Agreement(Agreement.Kind.ERROR, opinions.outcome().reason());
        };
    }

    private Agreement pass() {
        Predicate<Finding> own = finding -> steps.stream().anyMatch(step -> isOwn(step, finding));
        return first(Result.VIOLATED, own)
                .map(finding -> new Agreement(Agreement.Kind.VIOLATING_PASS, finding.describe()))
                .or(() -> first(Result.UNDECIDED, own)
                        .map(finding -> new Agreement(Agreement.Kind.UNDECIDED_PASS, doubt(finding))))
                .orElse(new Agreement(Agreement.Kind.PASS, ""));
    }

    private boolean isOwn(Coverage.StepRules step, Finding finding) {
        if (step.procedure().contains(finding.rule()) && !step.content().contains(finding.rule())) {
            return touchesSteps(finding);
        }
        return (VALIDITY.contains(finding.rule())
                        ? spoilsItsBlock(finding)
                        : step.content().contains(finding.rule()))
                && recording.isAcceptedBy(step.step(), finding.frame());
    }

    /** Of two frames in one block, the step may have taken the valid one. */
    private boolean spoilsItsBlock(Finding finding) {
        long alike = findings.stream()
                .filter(each -> each.frame() == finding.frame()
                        && each.rule().equals(finding.rule())
                        && each.result() == finding.result())
                .count();
        return alike >= recording.framesIn(finding.frame());
    }

    private Agreement fail() {
        String label = String.valueOf(outcome.step());
        Coverage.StepRules step = steps.stream()
                .filter(each -> each.step().equals(label))
                .findFirst()
                .orElse(new Coverage.StepRules("", label, List.of(), List.of(), null));
        if (first(Result.VIOLATED, finding -> explains(step, finding)).isPresent()) {
            return new Agreement(Agreement.Kind.FAIL, "");
        }
        return first(Result.UNDECIDED, finding -> explains(step, finding))
                .map(Comparison::doubt)
                .or(() -> beyondTheCapture(step))
                .or(() -> first(Result.VIOLATED, this::touchesSteps)
                        .map(finding -> "it finds another violation than the one that the case names"))
                .map(reason -> new Agreement(Agreement.Kind.UNDECIDED_FAIL, reason))
                .orElse(new Agreement(Agreement.Kind.LAWFUL_FAIL, "at step " + label + ": " + outcome.reason()));
    }

    /** Whether a finding is about the frame that the FAIL names, or about what its step asks for. */
    private boolean explains(Coverage.StepRules step, Finding finding) {
        if (isBlamed(finding.frame())) {
            return true;
        }

        Integer blamed = outcome.frame();
        if (blamed != null) {
            // A FAIL ends the case, so what was still due then explains nothing, unless the blamed frame shows it.
            boolean ofStep =
                    step.procedure().contains(finding.rule()) || step.content().contains(finding.rule());
            // The monitor judges an access burst by the message that follows it.
            return ofStep
                    && (finding.frames().stream().anyMatch(this::isBlamed)
                            || (recording.isAccess(blamed) && finding.frame() > blamed));
        }
        return (step.procedure().contains(finding.rule()) && touchesSteps(finding))
                || (VALIDITY.contains(finding.rule()) && recording.isDuring(step.step(), finding.frame()));
    }

    private boolean touchesSteps(Finding finding) {
        return finding.frames().stream().anyMatch(recording::isInSteps);
    }

    private boolean isBlamed(long frame) {
        Integer blamed = outcome.frame();
        return blamed != null && recording.onAir(blamed) == frame;
    }

    /** Why no capture could show the FAIL. One that shows all that the step waited for has no such reason. */
    private Optional<String> beyondTheCapture(Coverage.StepRules step) {
        if (isHeld(step, finding -> recording.isDuring(step.step(), finding.frame()))) {
            return Optional.empty();
        }
        boolean blamesAwaited = first(
                        Result.HELD,
                        finding -> isBlamed(finding.frame()) && step.content().contains(finding.rule()))
                .isPresent();
        if (outcome.frame() != null && !blamesAwaited) {
            return Optional.empty();
        }
        if (step.unseen() != null) {
            return Optional.of("a capture does not show " + step.unseen());
        }
        return outcome.frame() == null && isHeld(step, finding -> !recording.isInSteps(finding.frame()))
                ? Optional.of("the answer came after the PIXIT's wait, and the specifications set none")
                : Optional.empty();
    }

    private boolean isHeld(Coverage.StepRules step, Predicate<Finding> where) {
        return !step.procedure().isEmpty()
                && step.procedure().stream()
                        .allMatch(rule -> first(
                                        Result.HELD,
                                        where.and(finding -> finding.rule().equals(rule)))
                                .isPresent());
    }

    private Optional<Finding> first(Result result, Predicate<Finding> which) {
        return findings.stream()
                .filter(finding -> finding.result() == result && which.test(finding))
                .findFirst();
    }

    private static String doubt(Finding finding) {
        return finding.rule() + " is UNDECIDED";
    }
}
