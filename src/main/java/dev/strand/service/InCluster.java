package dev.strand.service;

import dev.strand.Internal;
import java.util.List;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Whether this process is a node of a cluster. */
public final class InCluster implements Condition {
    public static final String SETTING = "strand.cluster.bootstrap-servers";

    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        return !Binder.get(context.getEnvironment())
                .bind(SETTING, Bindable.listOf(String.class))
                .orElseGet(List::of)
                .isEmpty();
    }

    @Internal
    public static final class Not implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !new InCluster().matches(context, metadata);
        }
    }
}
