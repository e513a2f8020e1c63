package dev.strand.web.operations;

import dev.strand.cluster.peer.Wire;
import dev.strand.service.Admission;
import dev.strand.service.InCluster;
import dev.strand.service.clustered.Joining;
import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.context.annotation.Conditional;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Takes calls from the other nodes of a cluster. It needs the admin key, and is no part of the API. */
@Hidden
@RestController
@Conditional(InCluster.class)
class NodeController {
    private final Joining cluster;
    private final Admission admission;

    NodeController(Joining cluster, Admission admission) {
        this.cluster = cluster;
        this.admission = admission;
    }

    @PostMapping(Wire.PATH + "{call}")
    void receive(@PathVariable String call, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        try (Admission.Ticket ticket = admission.forRead()) {
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            cluster.receive(
                    call,
                    () -> ticket.take(request.getContentLengthLong()),
                    request.getInputStream(),
                    response.getOutputStream());
        }
    }
}
