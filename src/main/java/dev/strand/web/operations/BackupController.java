package dev.strand.web.operations;

import dev.strand.service.BackupService;
import dev.strand.store.Backup;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Operations", description = "Running Strand.")
class BackupController {

    private static final String GZIP = "application/gzip";

    private final BackupService backups;

    BackupController(BackupService backups) {
        this.backups = backups;
    }

    @GetMapping("/api/backup")
    @Operation(
            summary = "Download a backup",
            description = "One consistent file of everything, taken while writes go on. To restore it, start Strand on "
                    + "an empty data directory with `--strand.restore=FILE`.")
    @ApiResponse(
            responseCode = "200",
            description = "The backup.",
            content = @Content(mediaType = GZIP, schema = @Schema(type = "string", format = "binary")))
    @ApiResponse(responseCode = "507", description = "No disk has room for the copy.")
    void backup(HttpServletResponse response) throws IOException {
        try (Backup backup = backups.take()) {
            response.setContentType(GZIP);
            response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"strand-backup.db.gz\"");
            backup.writeTo(response.getOutputStream());
        }
    }
}
