package org.cellrig.monitor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.Callable;
import org.cellrig.api.command.Console;
import org.cellrig.api.command.Subcommand;
import org.cellrig.api.run.DeviceProfiles;
import org.cellrig.api.run.ReportViews;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Offers {@code judge} to the command line. */
@Component
public final class JudgeSubcommand implements Subcommand {

    // They are started only for --pics and --out.
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    volatile @Nullable DeviceProfiles profiles;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    volatile @Nullable ReportViews views;

    @Override
    public Callable<Integer> create(Console console) {
        return new JudgeCommand(
                console,
                System.in,
                file -> {
                    DeviceProfiles reader = requireNonNull(profiles);
                    reader.noteOn(file).ifPresent(console::tell);
                    return reader.read(file, null, List.of(), null).pics();
                },
                () -> requireNonNull(views));
    }
}
